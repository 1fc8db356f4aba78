import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { basename, join } from 'node:path';
import { Argument, program } from 'commander';
import type { Context, Suite } from './suite.js';

const SUITES = join(__dirname, 'suites');
const available = readdirSync(SUITES).map((file) => basename(file, '.ts'));

async function runSuites(names: string[], context: Context): Promise<void> {
  console.log(`${cpus().length} × ${cpus()[0].model.trim()}, Node ${process.version}\n`);
  for (const name of names.length > 0 ? names : available) {
    const { suite } = (await import(join(SUITES, `${name}.ts`))) as { suite: Suite };
    console.log(`## ${name}: ${suite.description}\n`);
    await suite.run(context);
  }
}

void program
  .name('npm run bench --')
  .addArgument(new Argument('[suites...]', 'all by default').choices(available))
  .option('--jobshop <folder>', 'the job-shop instances and optima.tsv')
  .option('--public <folder>', 'the public sets and their records')
  .option('--before <folder>', 'a built checkout of an earlier release, to run beside this one')
  .option('--mistral <binary>', "Mistral's preemptive-jsp")
  .option('--or-tools <folder>', 'an installed or-tools-wasm package')
  .option('--quick', 'a small sample, to see that the suites run', false)
  .action(runSuites)
  .parseAsync();
