import { closeSync, openSync, statSync, writeFileSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Instance, type Result, verifyProof } from '../../dist/index.js';
import { settingsOf } from '../../dist/core/model/options.js';
import { answerRequest } from '../../dist/core/solve/answer.js';
import { runPipeline } from '../../dist/core/solve/pipeline.js';
import { prepareRequest, type Request } from '../../dist/core/solve/request.js';
import { NODE_HOST } from '../../dist/node/engines/host.js';
import { corpus, type KnownInstance, readJobShops, series } from '../instances.js';
import { taskGraphs } from '../public-sets.js';
import { type Context, median, printTable, type Suite, timed, typicalSeconds } from '../suite.js';

const MOST_LOGGING = 1.5;
const MOST_CHECKING = 10;
/** Below this a solve is mostly set-up, and its ratios are mostly noise. */
const TELLING_SECONDS = 0.02;
const MOST_TURNS = 7;

const JOB_SHOPS = ['ft10', ...series('la', 1, 20)];

/** Each instance has a deadline just below its optimum. */
type Family = readonly [name: string, instances: Instance[]];

/** Seconds, but for the size. */
interface Cost {
  /** The search alone. */
  readonly plain: number;
  /** The search while it logs its steps. */
  readonly logging: number;
  /** That, and putting the finished proof on the disk. */
  readonly writing: number;
  readonly checking: number;
  readonly bytes: number;
}

function familyOf(name: string, instances: KnownInstance[]): Family {
  return [name, instances.map((one) => ({ ...one, deadline: one.meta.optimum! - 1 }))];
}

async function familiesOf({ jobshop, public: sets, quick }: Context): Promise<Family[]> {
  const families = ['fifty', 'medium'].map((name) =>
    familyOf(name, corpus(name).slice(0, quick ? 4 : Infinity)),
  );
  if (sets === undefined) {
    console.log("Without --public, Sinnen's graphs are left out.\n");
  } else {
    const graphs = (await taskGraphs(sets, 'sinnen')).slice(0, quick ? 4 : Infinity);
    const instances: Instance[] = [];
    for (const { read, upper } of graphs)
      instances.push({ ...(await read()), deadline: upper - 1 });
    families.push(["Sinnen's graphs", instances]);
  }
  if (jobshop === undefined) {
    console.log('Without --jobshop, ft10 and la01 to la20 are left out.\n');
    return families;
  }
  const names = quick ? ['la04', 'la16'] : JOB_SHOPS;
  for (const kind of ['preemptive', 'non-preemptive'] as const) {
    families.push(familyOf(`job shops, ${kind}`, await readJobShops(jobshop, names, kind)));
  }
  return families;
}

/** The two take turns, so that neither pays alone for a cold start or a busy moment. */
async function typicalSecondsInTurn(...works: (() => Promise<void>)[]): Promise<number[]> {
  const runs = works.map((): number[] => []);
  const endsAt = performance.now() + 2000;
  do {
    for (const [index, work] of works.entries()) runs[index].push((await timed(work))[1]);
  } while (runs[0].length < MOST_TURNS && performance.now() < endsAt);
  return runs.map(median);
}

/** It calls the pipeline in this process, so that no child's start-up hides the cost. */
async function costOf(instance: Instance, folder: string): Promise<Cost> {
  const proof = join(folder, 'proof');
  const requestFor = (path?: string): Request =>
    prepareRequest('check', instance, settingsOf({ engine: 'search', proof: path }));
  const expectInfeasible = ({ result }: { result: Result }): void => {
    if (result.status !== 'infeasible') throw new Error(`${instance.name} is ${result.status}.`);
  };
  const solve = async (writeProof?: (bytes: Uint8Array) => void): Promise<void> =>
    expectInfeasible(
      await runPipeline(requestFor(), {
        host: NODE_HOST,
        startedAt: performance.now(),
        writeProof,
      }),
    );

  // Creating the file is part of saving, which is measured below.
  const descriptor = openSync(join(folder, 'log'), 'w');
  const [plain, logging] = await typicalSecondsInTurn(solve, () =>
    solve((bytes) => writeFileSync(descriptor, bytes)),
  ).finally(() => closeSync(descriptor));
  const [outcome, writing] = await timed(() =>
    answerRequest(requestFor(proof), { host: NODE_HOST, startedAt: performance.now() }),
  );
  expectInfeasible(outcome);
  const checking = await typicalSeconds(async () => {
    const { verdict, violations } = await verifyProof(instance, proof);
    if (verdict !== 'infeasible') throw new Error(`${instance.name}: ${violations[0].message}`);
  });
  return { plain, logging, writing, checking, bytes: statSync(proof).size };
}

function rowOf(name: string, costs: Cost[]): (string | number)[] {
  const total = (key: keyof Cost): number => costs.reduce((sum, cost) => sum + cost[key], 0);
  const ratio = (key: keyof Cost): number => total(key) / total('plain');
  const telling = costs.filter(({ plain }) => plain >= TELLING_SECONDS);
  const worst = (key: keyof Cost): string | number =>
    telling.length === 0 ? '–' : Math.max(...telling.map((cost) => cost[key] / cost.plain));
  return [
    name,
    costs.length,
    total('plain'),
    total('bytes') / 1e6,
    ratio('logging'),
    worst('logging'),
    ratio('checking'),
    worst('checking'),
    total('writing'),
  ];
}

export const suite: Suite = {
  description: 'what it costs to write and to check a proof, just below the optimum',
  async run(context) {
    const folder = await mkdtemp(join(tmpdir(), 'dagline-'));
    const rows: (string | number)[][] = [];
    try {
      for (const [name, instances] of await familiesOf(context)) {
        const costs: Cost[] = [];
        for (const instance of instances) costs.push(await costOf(instance, folder));
        rows.push(rowOf(name, costs));
      }
    } finally {
      await rm(folder, { recursive: true, force: true });
    }
    console.log(
      'Every proof checked. Ratios are of total times, to the solve without a proof; the worst is ' +
        `among solves of ${1000 * TELLING_SECONDS} ms or more.\n`,
    );
    const head = ['instances', 'proofs', 'solving (s)', 'size (MB)'];
    const ratios = [
      `logging (≤ ${MOST_LOGGING})`,
      'worst',
      `checking (≤ ${MOST_CHECKING})`,
      'worst',
    ];
    printTable([...head, ...ratios, 'solving and saving (s)'], rows);
  },
};
