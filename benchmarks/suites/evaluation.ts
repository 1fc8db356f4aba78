import { spawn } from 'node:child_process';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { type Comparison, renderComparison } from '../../dist/index.js';
import { printTable, type Suite, timed } from '../suite.js';

const MAIN = join(__dirname, '..', '..', 'dist', 'cli', 'main.js');
const TARGET_SECONDS = 60;

/** The pipeline of docs/guides/compare.md. */
const GENERATE =
  '--jobs 50 --processors 4 --seed 1 --shape layered,fork-join,erdos-renyi,pipelines';

async function runPipeline(count: number, plot: string): Promise<Comparison> {
  const generate = [MAIN, 'generate', ...GENERATE.split(' '), '--count', `${count}`];
  const source = spawn(process.execPath, generate, { stdio: ['ignore', 'pipe', 'inherit'] });
  const compare = [MAIN, 'compare', '-', '--json', '--chart', plot];
  const sink = spawn(process.execPath, compare, { stdio: [source.stdout, 'pipe', 'inherit'] });
  return JSON.parse(await text(sink.stdout)) as Comparison;
}

export const suite: Suite = {
  description: 'generate piped into compare, on DAGs of 50 jobs and 4 processors',
  async run({ quick }) {
    const count = quick ? 40 : 1000;
    const folder = await mkdtemp(join(tmpdir(), 'dagline-evaluation-'));
    const [comparison, seconds] = await timed(() =>
      runPipeline(count, join(folder, 'acceptance.svg')),
    ).finally(() => rm(folder, { recursive: true }));
    const { instances, unproved } = comparison.counts;
    if (instances !== count) throw new Error(`${instances} of ${count} DAGs were compared.`);
    printTable(
      ['figure', 'measured', 'target'],
      [
        [`seconds for ${count} DAGs`, seconds, `under ${TARGET_SECONDS} for 1,000`],
        ['optima left unproved', unproved, 0],
      ],
    );
    console.log(`\`\`\`text\n${await renderComparison(comparison)}\`\`\`\n`);
  },
};
