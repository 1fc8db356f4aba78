import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { place } from '../../dist/core/periodic/heuristic/place.js';
import { latenciesOf } from '../../dist/core/periodic/table.js';
import { toPeriodicTicks } from '../../dist/core/periodic/ticks.js';
import type { PeriodicDag } from '../../dist/core/model/dag.js';
import { indexSystem } from '../../dist/core/model/index-instance.js';
import { fromTicks } from '../../dist/core/model/ticks.js';
import { generate, type Instance, type Result, type Solver, verify } from '../../dist/index.js';
import { withLimit } from '../../test/support/periodic-oracle.js';
import { corpus } from '../instances.js';
import { withPeakMemory } from '../peak-memory.js';
import { warmUp, withSolver } from '../solving.js';
import {
  allOf,
  type Figure,
  median,
  percent,
  printTable,
  printTargets,
  type Suite,
  tabulate,
  timed,
} from '../suite.js';

const THREADS = 2;

function leastOf({ chains, minimized }: Result): number | null {
  return chains?.find(({ id }) => id === minimized!.chain)?.[minimized!.latency] ?? null;
}

function runsOf(system: Instance): number {
  return (indexSystem(system) as PeriodicDag).runCount.reduce((sum, count) => sum + count);
}

function expectValid(system: Instance, result: Result): void {
  if (result.status === 'unknown') return;
  const [violation] = verify(system, result).violations;
  if (violation) throw new Error(`${system.name} is ${result.status}: ${violation.message}`);
}

async function measureCorpus(solver: Solver, quick: boolean): Promise<Figure> {
  const outcomes: boolean[] = [];
  for (const system of corpus('periodic').slice(0, quick ? 10 : Infinity)) {
    for (const latency of ['age', 'reaction'] as const) {
      const known = (system.meta as Record<string, number | null>)[latency];
      const best = await solver.minimize(system, { chain: 'goal', latency, threads: THREADS });
      const least = leastOf(best);
      const statusAt = async (limit: number): Promise<string> =>
        (await solver.check(withLimit(system, 'goal', latency, limit))).status;
      if (known === null || least === null) {
        outcomes.push(known === null && best.status === 'infeasible');
        continue;
      }
      if (least !== known)
        console.log(
          `${system.name}: the least ${latency} is ${least}, and ${known} in whole units.\n`,
        );
      const isTight =
        (await statusAt(known)) === 'feasible' &&
        (known === 0 || (await statusAt(known - 1)) === 'infeasible');
      outcomes.push(best.status === 'optimal' && Math.ceil(least) === known && isTight);
    }
  }
  return allOf(
    'periodic.jsonl: least latencies, feasible there and infeasible one below',
    outcomes,
  );
}

/** In a process of its own, whose start counts. */
async function measureCheck(
  system: Instance,
  timeLimit: number,
): Promise<{ isFound: boolean; seconds: number; mebibytes: number }> {
  const [[result, seconds], mebibytes = NaN] = await withSolver((solver) =>
    withPeakMemory(() => timed(() => solver.check(system, { threads: THREADS, timeLimit }))),
  );
  expectValid(system, result);
  return { isFound: result.status === 'feasible', seconds, mebibytes };
}

async function measureAutomotive(quick: boolean): Promise<Figure> {
  const systems = corpus('automotive').slice(0, quick ? 4 : Infinity);
  const measures = await tabulate(
    ['system', 'runs', 'table', 'seconds', 'MiB'],
    systems,
    async (system) => {
      const most = system.jobs.length <= 300 ? 10 : 60;
      const { isFound, seconds, mebibytes } = await measureCheck(system, most);
      const row = [
        system.name,
        runsOf(system),
        isFound ? 'verified' : 'none',
        seconds,
        mebibytes || '–',
      ];
      return { row, isMet: isFound && seconds <= most && !(mebibytes > 2048) };
    },
  );
  return allOf(
    'automotive.jsonl: a table in 10 s up to 300 jobs, in 60 s and 2 GiB at 1,000',
    measures.map(({ isMet }) => isMet),
  );
}

/** Shorter periods first, and no run is held back. */
function rateMonotonicAge(instance: Instance): number {
  const { pessimistic: system, tick } = toPeriodicTicks(indexSystem(instance) as PeriodicDag);
  const { period, firstOption, chains } = system;
  const { table } = place(system, {
    urgency: [...period],
    offset: period.map(() => 0),
    option: firstOption.slice(0, -1),
    awaited: period.map(() => []),
  });
  return fromTicks(latenciesOf(system, table, chains[0].jobs).age, tick);
}

async function measurePublic(solver: Solver, folder: string, quick: boolean): Promise<Figure> {
  const lines = readFileSync(join(folder, 'periodic', 'dag-nlp.jsonl'), 'utf8')
    .trim()
    .split('\n');
  const runs = [];
  for (const line of lines.slice(0, quick ? 20 : Infinity)) {
    const system = JSON.parse(line) as Instance;
    const [result, seconds] = await timed(() =>
      solver.minimize(system, { threads: THREADS, timeLimit: 10 }),
    );
    expectValid(system, result);
    const gain = 1 - (leastOf(result) ?? NaN) / rateMonotonicAge(system);
    runs.push({ isProved: result.status === 'optimal', seconds, gain });
  }
  const [gains, times] = [runs.map(({ gain }) => gain), runs.map(({ seconds }) => seconds)];
  const mean = gains.reduce((sum, gain) => sum + gain) / gains.length;
  printTable(
    ['median seconds', 'most seconds', 'below the rate-monotonic age: mean', 'median', 'most'],
    [
      [
        median(times),
        Math.max(...times),
        percent(mean),
        percent(median(gains)),
        percent(Math.max(...gains)),
      ],
    ],
  );
  const proved = runs.filter(({ isProved }) => isProved).length;
  return [
    'dag-nlp.jsonl: least ages proved in 10 s',
    `${proved} of ${runs.length}`,
    '90%',
    proved >= 0.9 * runs.length,
  ];
}

async function measureGrowth(quick: boolean): Promise<Figure[]> {
  const sizes = (quick ? [30, 300] : [100, 1000]).flatMap((jobs) =>
    [1, 2, 3].map((seed) => ({ jobs, seed })),
  );
  const runs = await tabulate(
    ['jobs', 'seed', 'runs', 'seconds', 'MiB'],
    sizes,
    async ({ jobs, seed }) => {
      const system = generate({
        shape: 'automotive',
        jobs,
        processors: 4,
        seed,
        load: 0.7,
        room: 0.1,
      });
      const { isFound, seconds, mebibytes } = await measureCheck(system, 60);
      return {
        seconds: isFound ? seconds : Infinity,
        mebibytes,
        row: [jobs, seed, runsOf(system), seconds, mebibytes],
      };
    },
  );
  const ratio = (key: 'seconds' | 'mebibytes'): number =>
    Math.max(...[0, 1, 2].map((seed) => runs[3 + seed][key] / runs[seed][key]));
  return [
    ['tenfold runs: most times the time', ratio('seconds'), 'at most 20', ratio('seconds') <= 20],
    [
      'tenfold runs: most times the memory',
      ratio('mebibytes'),
      'at most 12',
      ratio('mebibytes') <= 12,
    ],
  ];
}

export const suite: Suite = {
  description: 'tables and least latencies of periodic systems',
  async run({ public: folder, quick }) {
    if (folder === undefined) console.log('Without --public, dag-nlp.jsonl is left out.\n');
    const figures = await withSolver(async (solver) => {
      await warmUp(solver);
      const ofCorpus = await measureCorpus(solver, quick);
      return folder === undefined
        ? [ofCorpus]
        : [ofCorpus, await measurePublic(solver, folder, quick)];
    });
    printTargets(...figures, await measureAutomotive(quick), ...(await measureGrowth(quick)));
  },
};
