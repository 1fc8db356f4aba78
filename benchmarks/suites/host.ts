import { stat } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import { listBackends } from '../../dist/node/engines/availability.js';
import {
  check,
  generate,
  type Instance,
  minimize,
  type Options,
  type Result,
  verify,
} from '../../dist/index.js';
import { printTable, type Suite, timed } from '../suite.js';

type Row = (string | number)[];

const HARD = generate({ jobs: 400, processors: 20, shape: 'pipelines', width: 20, seed: 1 });
const SIZES = [25, 50, 100, 200, 400, 800, 10_000, 200_000];

function expectSchedule(instance: Instance, result: Result): void {
  if (verify({ ...instance, deadline: undefined }, result).valid) return;
  throw new Error(`No valid schedule: ${result.status}. ${result.reason?.message ?? ''}`);
}

/** The loop's p99 and worst delay and the p99 of an `fs` call while `work` runs, in milliseconds. */
async function disturbanceOf(work: () => Promise<unknown>): Promise<number[]> {
  const delays = monitorEventLoopDelay({ resolution: 1 });
  const fsSeconds: number[] = [];
  let isDone = false;
  const probe = async (): Promise<void> => {
    for (; !isDone; await sleep(5)) fsSeconds.push((await timed(() => stat(__filename)))[1]);
  };
  delays.enable();
  const probing = probe();
  await sleep(5);
  await work().finally(() => (isDone = true));
  await probing;
  delays.disable();
  const fs = fsSeconds.sort((a, b) => a - b)[Math.floor(0.99 * fsSeconds.length)];
  return [delays.percentile(99) / 1e6, delays.max / 1e6, 1000 * fs];
}

/** From the abort until all calls, running and queued, have rejected and their processes are killed. */
async function abortMilliseconds(options: Options, after: number): Promise<number> {
  const stop = new AbortController();
  const calls = Array.from({ length: 2 * availableParallelism() }, () =>
    minimize(HARD, { ...options, signal: stop.signal }),
  );
  const outcomes = Promise.allSettled(calls);
  await sleep(1000 * after);
  const [settled, seconds] = await timed(() => (stop.abort(), outcomes));
  if (settled.at(-1)?.status !== 'rejected') throw new Error('The calls ended before the abort.');
  return 1000 * seconds;
}

/** Twice as many hard calls as there are cores, so that half of them spend their time queueing. */
async function containmentRow(name: string, options: Options, timeLimit: number): Promise<Row> {
  let ends: [Result, number][] = [];
  const disturbance = await disturbanceOf(async () => {
    const call = (): Promise<[Result, number]> =>
      timed(() => minimize(HARD, { ...options, timeLimit }));
    ends = await Promise.all(Array.from({ length: 2 * availableParallelism() }, call));
  });
  for (const [result] of ends) expectSchedule(HARD, result);
  const overrun = Math.max(...ends.map(([, seconds]) => seconds)) - timeLimit;
  return [name, ...disturbance, await abortMilliseconds(options, timeLimit / 2), overrun];
}

async function largeRow(jobs: number, target: string): Promise<Row> {
  const instance = generate({ jobs, processors: 16, seed: 1, tightness: 0.5 });
  let end: [Result, number] | undefined;
  const disturbance = await disturbanceOf(async () => (end = await timed(() => check(instance))));
  const [result, seconds] = end!;
  expectSchedule(instance, result);
  return [`check of ${jobs} jobs`, ...disturbance, seconds, target];
}

async function burstRow(count: number): Promise<Row> {
  const instance = generate({ jobs: 50, processors: 4, seed: 1, tightness: 0.5 });
  let end: [Result[], number] | undefined;
  const burst = (): Promise<Result[]> =>
    Promise.all(Array.from({ length: count }, () => check(instance)));
  const disturbance = await disturbanceOf(async () => (end = await timed(burst)));
  const [results, seconds] = end!;
  if (results.some(({ status }) => status !== 'feasible')) throw new Error('A wrong verdict.');
  return [`${count} checks of 50 jobs at once`, ...disturbance, seconds, ''];
}

/** Climbs until the engine, left to itself, fails to meet a deadline that the heuristics meet. */
async function sizeRow(
  name: string,
  options: Options,
  sizes: number[],
  timeLimit: number,
): Promise<Row> {
  let handled = 0;
  for (const jobs of sizes) {
    const instance = generate({ jobs, processors: 4, seed: 1, tightness: 0.7 });
    const result = await check(instance, { ...options, timeLimit });
    if (result.status === 'unknown') return [name, handled, `${jobs}: ${result.reason?.kind}`];
    expectSchedule(instance, result);
    handled = jobs;
  }
  return [name, handled, 'none tried'];
}

/** 600 jobs on one processor give Figure 3 more than 200 million variables. */
async function printBeyondWasm(): Promise<void> {
  const instance = generate({ jobs: 600, processors: 1, shape: 'erdos-renyi', density: 0 });
  const [{ status, reason }, seconds] = await timed(() =>
    check(instance, { engine: 'ilp', solver: 'wasm', formulation: 'figure3', timeLimit: 10 }),
  );
  printTable(
    ["a model beyond WASM's 2 GiB", 'reason', 'seconds', 'target'],
    [[status, `${reason?.kind}: ${reason?.message}`, seconds, 'a clear unknown']],
  );
}

export const suite: Suite = {
  description:
    "what solving does to its host: the event loop, aborts, time limits, each engine's reach",
  async run({ quick }) {
    const backends = listBackends().flatMap(({ name, absence }): [string, Options][] => {
      if (absence) console.log(`Skipping ${name}: ${absence.cause}.\n`);
      // The suite `portable` measures the search as WebAssembly.
      if (absence || name === 'search-wasm') return [];
      return [[name, name === 'search' ? { engine: name } : { engine: 'ilp', solver: name }]];
    });
    const delays = ['loop p99, ms', 'loop worst, ms', 'fs p99, ms'];

    const contained: Row[] = [];
    for (const [name, options] of backends)
      contained.push(await containmentRow(name, options, quick ? 1 : 4));
    printTable(
      ['every core on a 20 × 20 job shop', ...delays, 'abort, ms', 'overrun, s'],
      [...contained, ['target', 'under 20', '', 'prompt', 'under 100', 'under 0.5']],
    );

    const loads = [await largeRow(10_000, 'under 1'), await burstRow(quick ? 1000 : 5000)];
    if (!quick) loads.push(await largeRow(100_000, 'under 10'));
    printTable(['work', ...delays, 'seconds', 'target, s'], loads);

    const timeLimit = quick ? 2 : 10;
    const reach: Row[] = [];
    for (const [name, options] of backends) {
      reach.push(await sizeRow(name, options, SIZES.slice(0, quick ? 2 : undefined), timeLimit));
    }
    printTable(
      ['engine', `most jobs scheduled on 4 processors in ${timeLimit} s`, 'first miss'],
      reach,
    );
    await printBeyondWasm();
  },
};
