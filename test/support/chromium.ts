import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { type Browser, chromium } from 'playwright-core';
import { afterAll, afterEach, beforeAll, describe, expect } from 'vitest';

const CHROMIUM = process.env.DAGLINE_CHROMIUM ?? '/usr/bin/chromium';
const isSkipped = !existsSync(CHROMIUM) && !process.env.DAGLINE_REQUIRE;
const ORIGIN = 'http://localhost';

/**
 * A `describe` whose body can open a folder's `index.html` in Chromium, without any network. Each
 * test fails on an error in the page, a breach of its policy, or a request for anything else.
 */
export function describeInChromium(title, body) {
  if (isSkipped) process.stderr.write(`Skipping ${title}: ${CHROMIUM} is absent.\n`);
  describe.skipIf(isSkipped)(title, () => {
    let browser: Browser;
    const troubles: string[] = [];
    beforeAll(async () => {
      const args = ['--disable-background-networking', '--host-resolver-rules=MAP * ~NOTFOUND'];
      browser = await chromium.launch({ executablePath: CHROMIUM, args });
    });
    afterEach(() => expect(troubles.splice(0)).toEqual([]));
    afterAll(() => browser?.close());

    body(async (folder) => {
      const page = await browser.newPage({ viewport: { width: 1400, height: 900 } });
      page.setDefaultTimeout(100_000);
      page.on('pageerror', (error) => troubles.push(error.message));
      page.on('console', (message) => troubles.push(message.text()));
      await page.route('**', (route) => {
        const { origin, pathname, href } = new URL(route.request().url());
        const path = join(folder, pathname);
        if (origin === ORIGIN && existsSync(path)) return route.fulfill({ path });
        troubles.push(href);
        return route.abort();
      });
      await page.goto(`${ORIGIN}/index.html`);
      return page;
    });
  });
}
