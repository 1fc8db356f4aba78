import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { beforeAll, beforeEach, expect, it } from 'vitest';
import { verify } from '../../src/index.js';
import { ROOT, scratchFolder, start } from '../cli/dagline.js';
import { describeInChromium } from '../support/chromium.js';
import { EASY, HARD } from '../support/hard.js';

const folder = scratchFolder();

describeInChromium('the playground', (open) => {
  let page: Page;
  beforeAll(async () => {
    const script = join(ROOT, 'examples', 'playground', 'build.mjs');
    const built = await start(process.execPath, [script, folder]).ended;
    expect(built).toMatchObject({ code: 0, stderr: '' });
    page = await open(folder);
  });
  beforeEach(async () => {
    await page.selectOption('#example', 'example-1.json');
    expect(await outcome()).toBe('feasible');
  });

  /** The error or else the verdict, once the page has come to rest. */
  async function outcome() {
    await page.waitForSelector('#output:not([aria-busy=true]) :is(#error, #status):not(:empty)');
    return (await page.textContent('#error')) || page.textContent('#status');
  }
  async function type(field, text) {
    await page.fill(field, text);
    return outcome();
  }
  async function download(name) {
    const button = page.getByRole('button', { name, exact: true });
    const [file] = await Promise.all([page.waitForEvent('download'), button.click()]);
    return readFileSync(await file.path(), 'utf8');
  }

  it('judges and draws every example', async () => {
    for (const name of await page.locator('#example option').allTextContents()) {
      await page.selectOption('#example', name);
      await page.waitForSelector('#chart img, #error:not(:empty)');
      expect(await page.textContent('#status'), name).toMatch(/^(feasible|optimal)$/);
    }
  });

  it('follows the deadline and a WCET, and offers what it then shows', async () => {
    expect(await type('#deadline', '6')).toBe('infeasible');
    expect(await page.textContent('#sentences')).toContain('can be met is 7');
    expect(await page.locator('#jobs .conflict').count()).toBeGreaterThan(0);
    expect(await page.locator('#chart img').evaluate((img) => img.naturalWidth)).toBeGreaterThan(0);
    expect(await type('[aria-label="WCET of v3 on P1"]', '2')).toBe('feasible');
    const instance = JSON.parse(await download('Instance'));
    expect([instance.deadline, instance.jobs[2].wcet]).toEqual([6, 2]);
    expect(verify(instance, JSON.parse(await download('Result'))).valid).toBe(true);
    expect(await download('Interactive chart')).toContain('id="nodes"');
    expect(await type('#deadline', '')).toBe('optimal');
  });

  it('gives no verdict on a number that it would have to round', async () => {
    expect(await type('#deadline', '6.99999999999999999999')).toContain('15 digits');
    expect(await page.textContent('#status')).toBe('');
  });

  it('names the line of an error, and shows warnings', async () => {
    expect(await type('#source', '{\n"jobs": [\n{"id": "a" "wcet": 1}]}')).toMatch(/line 3|:3\b/);
    expect(await page.isVisible('#answer')).toBe(false);
    const twoDags = 'digraph a { x [wcet=1, processor=p] }\ndigraph b { y [wcet=2, processor=p] }';
    expect(await type('#source', twoDags)).toBe('optimal');
    expect(await page.textContent('#warnings')).toContain('one by one');
    await page.selectOption('#dag', 'b');
    await outcome();
    expect(await page.textContent('#facts')).toBe('makespan 2');
  });

  it('reads a dropped file from its bytes, with the read options', async () => {
    const bytes = [...Buffer.from('\ufeffid,wcet\nGrüße,2\nb,3\n', 'utf16le')];
    const dataTransfer = await page.evaluateHandle((bytes) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], 'jobs.csv'));
      return transfer;
    }, bytes);
    await page.dispatchEvent('body', 'drop', { dataTransfer });
    await page.waitForSelector('#error:has-text("jobs.csv")');
    await page.fill('#non-preemptive', 'all');
    expect(await type('#processors', '2')).toBe('optimal');
    expect(await page.textContent('#jobs')).toContain('Grüße');
    expect(JSON.parse(await download('Result'))).toMatchObject({
      makespan: 3,
      keepOrder: ['0', '1'],
    });
  });

  it("reads another tool's periods on request", async () => {
    const dot = 'digraph { a [wcet=1, processor=p, period=4]; b [wcet=1, processor=p, period=6] }';
    await page.check('#periodic');
    expect(await type('#source', dot)).toBe('feasible');
    expect(await page.textContent('#facts')).toContain('hyperperiod 12');
  });

  it("keeps users' text as text", async () => {
    const name = '<b id=injected>bold</b>';
    const jobs = [{ id: name, wcet: 2, processor: name }];
    const text = JSON.stringify({ name, unit: name, deadline: 1, jobs });
    expect(await type('#source', text)).toBe('infeasible');
    for (const id of ['#facts', '#jobs', '#sentences', '#unit']) {
      expect(await page.textContent(id)).toContain(name);
    }
    expect(await type('#source', JSON.stringify({ ...EASY, [name]: 1 }))).toContain(name);
    expect(await page.locator('#injected').count()).toBe(0);
  });

  it('stops a long search with its best schedule', async () => {
    await page.fill('#time-limit', '1000');
    await page.fill('#source', JSON.stringify({ ...HARD, deadline: undefined }));
    await page.waitForSelector('#activity:has-text(" to ")');
    await page.click('#stop');
    expect(await outcome()).toBe('feasible');
  });
});
