import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Browser, chromium, type Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { type Instance, type Result, writeChart } from '../../src/index.js';
import { corpus } from '../support/corpus.js';
import {
  chain,
  edgeCase,
  hostile,
  HOSTILE_NAMES,
  PLATFORM,
  PLATFORM_RESULT,
  solved,
} from './instances.js';
import { CRUISE, CRUISE_RESULT, manyRuns } from './tables.js';

const CHROMIUM = process.env.DAGLINE_CHROMIUM ?? '/usr/bin/chromium';
const isSkipped = !existsSync(CHROMIUM) && !process.env.DAGLINE_REQUIRE;
if (isSkipped) process.stderr.write(`Skipping the tests of the page: ${CHROMIUM} is absent.\n`);

describe.skipIf(isSkipped)('charts in Chromium', () => {
  let folder: string;
  let browser: Browser;
  let page: Page;
  /** Errors, breaches of the page's policy, and requests for anything but the chart. */
  const troubles: string[] = [];

  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'dagline-page-'));
    const args = ['--disable-background-networking', '--host-resolver-rules=MAP * ~NOTFOUND'];
    browser = await chromium.launch({ executablePath: CHROMIUM, args });
    page = await browser.newPage({ offline: true, viewport: { width: 1400, height: 900 } });
    page.on('pageerror', (error) => troubles.push(error.message));
    page.on('console', (message) => troubles.push(message.text()));
    page.on('request', (request) => request.isNavigationRequest() || troubles.push(request.url()));
  });
  afterEach(() => expect(troubles.splice(0)).toEqual([]));
  afterAll(async () => {
    await browser?.close();
    rmSync(folder, { recursive: true });
  });

  async function open(instance: Instance, result: Result, name = 'chart.html') {
    await writeChart(join(folder, name), instance, result);
    await page.mouse.move(0, 0);
    await page.goto(pathToFileURL(join(folder, name)).href);
  }
  const texts = async (selector: string) => {
    await page.evaluate(() => new Promise(requestAnimationFrame));
    return page.locator(selector).allTextContents();
  };
  const subject = async () => (await texts('#details h2')).at(0);
  const textsOverTheEdge = () =>
    page.evaluate(() => {
      const { right } = document.documentElement.getBoundingClientRect();
      return [...document.querySelectorAll('text')]
        .map((text) => ({ text: text.textContent, box: text.getBoundingClientRect() }))
        .filter(({ box }) => box.left < 0 || box.right > right);
    });
  async function pointAt(view: string, label: string) {
    const box = (await page.locator(view).getByText(label, { exact: true }).boundingBox())!;
    await page.mouse.move(box.x + box.width / 2, box.y + box.height / 2);
  }
  async function press(...keys: string[]) {
    for (const key of keys) await page.keyboard.press(key);
    return subject();
  }

  it.each([
    ['#gantt-drawing', 'hop (0.1)'],
    ['#nodes', 'hop'],
  ])('pointing in %s shows times, and highlights neighbours in both views', async (view, label) => {
    await open(PLATFORM, PLATFORM_RESULT);
    await pointAt(view, label);
    expect(await texts('#details dd')).toEqual([
      'cpu',
      '0.1 ms',
      '0.2 to 0.3 ms',
      '0.1 ms',
      '0.3 ms',
      '1',
    ]);
    expect(await texts('#details button')).toEqual(['in', 'infer (wait 0.1 ms)']);
    expect(await texts('svg .predecessor text')).toEqual(['in (0.2)', 'in']);
    expect(await texts('svg .successor text')).toEqual(['infer (0.3)', 'infer']);
    await page.mouse.move(0, 0);
    expect(await texts('svg .successor')).toEqual([]);
  });

  it('keeps a clicked job, and tells of its assignment and its order', async () => {
    await open(PLATFORM, PLATFORM_RESULT);
    await page.locator('#nodes').getByText('infer').click();
    await page.mouse.move(0, 0);
    const [details] = await texts('#details dl');
    expect(details).toMatch(/Assigned togpu, non-preemptive.*cpu \(2 ms\).*Place in order2/);
  });

  it('works by keyboard alone', async () => {
    await open(PLATFORM, PLATFORM_RESULT);
    const toNextView = ['Tab', 'Tab', 'Tab', 'Tab'];
    expect(await press('Tab', ...toNextView, 'ArrowRight')).toBe('long');
    expect(await press('ArrowRight')).toBe('hop');
    expect(await press('ArrowDown')).toBe('in');
    expect(await press(...toNextView, 'ArrowRight', 'ArrowRight')).toBe('infer');
    expect(await press('Tab', 'Enter')).toBe('hop');
    expect(await press('Escape')).toBeUndefined();
    expect(await press('/', 'i', 'n')).toBe('in');
    expect(await press('Enter')).toBe('infer');
  });

  it('zooms about the pointer, pans by dragging and fits again', async () => {
    await open(PLATFORM, PLATFORM_RESULT);
    const whole = await texts('#gantt-drawing text');
    await pointAt('#gantt-drawing', 'infer (0.3)');
    await page.mouse.wheel(0, -400);
    await page.locator('#gantt-drawing').getByText('in (0.2)').waitFor({ state: 'detached' });
    expect(await texts('#gantt-drawing text')).toContain('0.55');
    await page.mouse.down();
    await page.mouse.move(0, 200, { steps: 2 });
    await page.mouse.up();
    expect(await texts('#gantt-drawing text')).toContain('0.7');
    await page.click('#gantt-fit');
    expect(await texts('#gantt-drawing text')).toEqual(whole);
  });

  it('shows the conflict and the late job of an infeasible instance in both views', async () => {
    await open(...(await solved(edgeCase('join', 6))));
    expect((await texts('h1'))[0]).toContain('Infeasible: deadline 6');
    expect(await texts('[stroke-width="2.2"] ~ text')).toEqual([
      'slow (5)',
      'fuse (2)',
      'slow',
      'fuse',
    ]);
    await pointAt('#nodes', 'fuse');
    expect(await texts('#details .alert')).toEqual([
      'Misses its deadline 6. Part of the conflict.',
    ]);
  });

  it('shows hostile names as text in the page', async () => {
    await open(...(await solved(hostile(8))));
    await page.focus('#graph');
    const seen = [];
    while (seen.length < HOSTILE_NAMES.length) seen.push(await press('ArrowRight'));
    const spelt = 'nul\\u0000 esc\\u001b[2J \\u202e\\u000a\\ud800\\uffff';
    expect(seen).toEqual(HOSTILE_NAMES.with(7, spelt));
    expect(await page.title()).toBe(`${HOSTILE_NAMES[0]} · dagline`);
    expect(await page.locator('script, img, b').count()).toBe(2);
  });

  it('writes hostile names into a well-formed SVG, with no text over its edge', async () => {
    await open(...(await solved(hostile(8))), 'chart.svg');
    expect(await page.locator('parsererror, script, img, b').count()).toBe(0);
    expect(await texts('text')).toContain('__proto__');
    expect(await textsOverTheEdge()).toEqual([]);
  });

  it.each(['DejaVu Sans', 'serif', 'monospace'])(
    'keeps text inside the SVG in %s',
    async (font) => {
      const [instance, result] = await solved(hostile(8));
      const wide = { ...CRUISE, name: 'illicit little title '.repeat(9) };
      for (const chart of [
        [instance, result],
        [wide, CRUISE_RESULT],
      ] as const) {
        await open(chart[0], chart[1], 'chart.svg');
        await page.evaluate(
          (name) => document.documentElement.setAttribute('font-family', name),
          font,
        );
        expect(await textsOverTheEdge()).toEqual([]);
      }
    },
  );

  it("gives a wrapped run's own times, and traces the latency that is picked", async () => {
    await open(CRUISE, CRUISE_RESULT);
    await page.fill('#find', 'plan #1');
    expect(await subject()).toBe('plan #1');
    expect(await texts('#details dd')).toEqual([
      'cpu',
      '9 ms',
      '20 ms',
      '30 to 34 ms, 37 to 42 ms',
      '30 ms',
    ]);
    expect(await texts('#path text')).toContain('age 67 ms');
    await page.selectOption('#path-menu', 'reaction of keep-distance: 77 ms');
    expect(await texts('#path text')).toContain('reaction 77 ms');
    expect(await texts('#gantt-drawing g:has(> [stroke="#6f2da8"]) > title')).toContain(
      'plan #1: 30 to 42 ms',
    );
  });

  it('zooms from many runs to those of the worst path', async () => {
    await open(...manyRuns(5000));
    expect(await page.locator('#gantt-drawing *').count()).toBeLessThan(1000);
    await page.click('#path-reveal');
    expect(await texts('#gantt-drawing text')).toContain('tick #1 (0.03)');
  });

  it('finds one of 2,000 jobs and brings it into both views', async () => {
    const instance = corpus('large').find(({ name }) => name === 'forkjoin-2000x16-1')!;
    await open(...(await solved({ ...instance, deadline: 1e6 })));
    expect(await page.locator('#nodes > g').count()).toBe(2000);
    for (let step = 0; step < 4; step++) await page.click('#gantt-in');
    await page.fill('#find', 'j1999');
    expect(await subject()).toBe('j1999');
    for (const view of ['#gantt', '#graph']) {
      const pane = (await page.locator(view).boundingBox())!;
      const { x, y, width } = (await page.locator(`${view} .self`).boundingBox())!;
      expect(width).toBeGreaterThan(3);
      expect(x > pane.x && x < pane.x + pane.width).toBe(true);
      expect(y > pane.y && y < pane.y + pane.height).toBe(true);
    }
  });

  it('keeps the schedule usable where the DAG is too large to draw', async () => {
    await open(...chain(10_001));
    expect(await texts('#no-graph')).toEqual([expect.stringContaining('beyond 10000 jobs')]);
    await page.focus('#gantt');
    expect(await press('End', 'ArrowLeft')).toBe('9999');
    expect(await texts('#gantt .successor text')).toEqual(['10000']);
  });

  it.each([edgeCase('all-zero', 0), { jobs: [], deadline: 1 }])(
    'opens a schedule of no length',
    async (instance) => {
      await open(...(await solved(instance)));
      expect(await texts('#gantt text')).toContain('time');
    },
  );
});
