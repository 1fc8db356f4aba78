import { type ChildProcess, execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { mkdtemp, open, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { absenceOf } from '../../dist/node/engines/availability.js';
import { check, generate, type Instance } from '../../dist/index.js';
import { corpus, justBelow } from '../../test/support/corpus.js';
import { startRedis } from '../../test/support/redis.js';
import { median, printTable, type Suite, timed } from '../suite.js';

type Row = (string | number)[];

const ROOT = join(__dirname, '..', '..');
const mainOf = (root: string): string => join(root, 'dist', 'cli', 'main.js');
const MIB = 2 ** 20;

const isInstalled = (command: string): boolean => !spawnSync(command, ['--version']).error;

/** Each instance at its optimum, which is feasible, and then just below. */
function atTheEdge(name: string): Instance[] {
  return corpus(name).flatMap((instance) => {
    const { optimum } = instance.meta;
    return optimum
      ? [optimum, justBelow(optimum)].map((deadline) => ({ ...instance, deadline }))
      : [];
  });
}

function expectVerdict(status: string, index: number): void {
  const expected = index % 2 === 0 ? 'feasible' : 'infeasible';
  if (status !== expected) throw new Error(`Question ${index} is ${expected}, not ${status}.`);
}

/** Confined to the cores in `list` where that can be done, so that one core is really one. */
function dagline(
  list: string,
  args: string[],
  stdout: number | 'ignore' = 'ignore',
  root = ROOT,
): ChildProcess {
  const confinement = isInstalled('taskset') ? ['taskset', '-c', list] : [];
  const [command, ...rest] = [...confinement, process.execPath, mainOf(root), ...args];
  return spawn(command, rest, { stdio: ['ignore', stdout, 'pipe'] });
}

/** Checks a second, from the start of the command to its end. */
async function batchRate(
  input: string,
  count: number,
  cores: string,
  args: string[],
  root = ROOT,
): Promise<number> {
  const path = `${input}.out`;
  const output = await open(path, 'w');
  const [, seconds] = await timed(() =>
    once(dagline(cores, ['batch', input, ...args], output.fd, root), 'exit'),
  );
  await output.close();
  let index = 0;
  for await (const line of createInterface(createReadStream(path))) {
    expectVerdict((JSON.parse(line) as { status: string }).status, index++);
  }
  if (index !== count) throw new Error(`${index} of ${count} lines were answered.`);
  return count / seconds;
}

async function redisRate(input: string, count: number): Promise<number> {
  const redis = await startRedis();
  const workers = [1, 2].map(() =>
    dagline('0,1', ['worker', '--redis', redis.url, '--concurrency', '1']),
  );
  try {
    await Promise.all(workers.map(({ stderr }) => once(stderr!, 'data')));
    return await batchRate(input, count, '0,1', ['--redis', redis.url]);
  } finally {
    for (const worker of workers) worker.kill('SIGKILL');
    await redis.stop();
  }
}

async function batchRows(rounds: number, before?: string): Promise<Row[]> {
  const questions = atTheEdge('fifty');
  const count = rounds * questions.length;
  const folder = await mkdtemp(join(tmpdir(), 'dagline-throughput-'));
  try {
    const input = join(folder, 'questions.jsonl');
    const round = questions.map((question) => `${JSON.stringify(question)}\n`).join('');
    await writeFile(input, Array<string>(rounds).fill(round));
    const one = await batchRate(input, count, '0', ['--concurrency', '1']);
    const two = await batchRate(input, count, '0,1', ['--concurrency', '2']);
    const share = isInstalled('redis-server')
      ? (await redisRate(input, count)) / two
      : 'no redis-server';
    const gains: Row[] = [];
    if (before) {
      const earlierOne = await batchRate(input, count, '0', ['--concurrency', '1'], before);
      const earlierTwo = await batchRate(input, count, '0,1', ['--concurrency', '2'], before);
      gains.push(
        ['one core over the earlier release', one / earlierOne, 'at least 1.5'],
        ['two cores over the earlier release', two / earlierTwo, 'at least 1.5'],
      );
    }
    return [
      [
        `batch of ${count} 50-job checks at the optimum and one below, one core: a second`,
        Math.round(one),
        '',
      ],
      ['the same on two cores', Math.round(two), 'at least 5000'],
      ...gains,
      ['two cores over one', two / one, 'at least 1.7'],
      ['two BullMQ workers over local, with Redis on the same two cores', share, 'at least 0.7'],
    ];
  } finally {
    await rm(folder, { recursive: true });
  }
}

/** The runs take turns, so that a change in the machine's load befalls all alike. */
async function startRows(rounds: number, before?: string): Promise<Row[]> {
  const example = join(ROOT, 'examples', 'example-1.json');
  const starts: Record<string, (root: string) => string[]> = {
    "require('dagline')": (root) => ['-e', `require(${JSON.stringify(resolve(root))})`],
    'dagline check of Example 1': (root) => [mainOf(root), 'check', example],
  };
  const milliseconds = async (args: string[]): Promise<number> =>
    1000 * (await timed(() => execFileSync(process.execPath, args)))[1];
  const rows: Row[] = [];
  for (const [name, argsOf] of Object.entries(starts)) {
    const commands = [['-e', '0'], argsOf(ROOT), ...(before ? [argsOf(before)] : [])];
    const times = commands.map((): number[] => []);
    for (let round = 0; round < rounds; round++) {
      for (const [index, args] of commands.entries()) times[index].push(await milliseconds(args));
    }
    const [bare, present, earlier] = times.map(median);
    rows.push([`${name}, above bare Node: ms`, present - bare, '']);
    if (!before) continue;
    const share = (present - bare) / (earlier - bare);
    rows.push(['the same over the earlier release', share, 'at most 0.5']);
  }
  return rows;
}

async function parseRows(rounds: number): Promise<Row[]> {
  const texts = corpus('fifty').map((each) =>
    JSON.stringify({ ...each, deadline: 2 * each.meta.optimum! }),
  );
  const parsing: number[] = [];
  const checking: number[] = [];
  for (let round = 0; round < rounds; round++) {
    const [instances, seconds] = await timed(() =>
      texts.map((text) => JSON.parse(text) as Instance),
    );
    parsing.push(seconds);
    const [, checkSeconds] = await timed(async () => {
      for (const instance of instances) expectVerdict((await check(instance)).status, 0);
    });
    checking.push(checkSeconds);
  }
  return [
    ['check of 50 jobs with a generous deadline: µs', (1e6 * median(checking)) / texts.length, ''],
    ['the same over JSON.parse', median(checking) / median(parsing), 'at most 10'],
  ];
}

/** Mostly tiny checks, some of which need the search, and now and then one that needs a process. */
async function memoryRows(count: number): Promise<Row[]> {
  setFlagsFromString('--expose-gc');
  const collectGarbage = runInNewContext('gc') as () => void;
  const questions = atTheEdge('tiny');
  const large = generate({ jobs: 1100, processors: 8, tightness: 0.2 });
  const { signal } = new AbortController();
  const after = async (from: number, to: number): Promise<NodeJS.MemoryUsage> => {
    for (let index = from; index < to; index++) {
      expectVerdict((await check(questions[index % questions.length], { signal })).status, index);
      if (index % 2000 === 0) expectVerdict((await check(large, { signal })).status, 0);
    }
    collectGarbage();
    return process.memoryUsage();
  };
  const early = await after(0, count / 10);
  const late = await after(count / 10, count);
  const span = `after ${count / 10} and ${count} checks: MiB`;
  const show = (key: 'heapUsed' | 'rss'): string =>
    [early, late].map((usage) => (usage[key] / MIB).toFixed(1)).join(', ');
  return [
    [`live heap ${span}`, show('heapUsed'), 'flat'],
    [`resident memory ${span}`, show('rss'), 'flat'],
  ];
}

export const suite: Suite = {
  description: 'start-up, and many easy checks: by library call, through batch and through BullMQ',
  async run({ quick, before }) {
    const rows = await parseRows(quick ? 10 : 100);
    rows.push(...(await startRows(quick ? 3 : 41, before)));
    const absence = absenceOf('search');
    if (absence) console.log(`The other figures need the search, but ${absence.cause}.\n`);
    else
      rows.push(
        ...(await batchRows(quick ? 3 : 500, before)),
        ...(await memoryRows(quick ? 10_000 : 1_000_000)),
      );
    printTable(['figure', 'measured', 'target'], rows);
  },
};
