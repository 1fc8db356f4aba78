import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { type Command, InvalidArgumentError, Option } from 'commander';
import {
  ALL_SHAPES,
  CHOICES,
  GENERATE_RULES,
  type GenerateOptions,
  recipeOf,
  type Shape,
} from '../../core/generate/options.js';
import { layOut } from '../../core/generate/text.js';
import { wholeNumber } from '../../core/model/options.js';
import { numberFlag } from '../flags/solve.js';

type Flags = Omit<GenerateOptions, 'shape'> & { shape?: Shape[]; count?: number };

const EXAMPLES = `
Examples:
  dagline generate --jobs 50 --processors 4 --seed 1 | dagline check -
  dagline generate --jobs 30 --processors 4 --shape layered,pipelines --count 100 > dags.jsonl
  dagline generate --shape automotive --jobs 100 --processors 4 --load 0.8 | dagline check -`;

export function register(program: Command): void {
  program
    .command('generate')
    .description('print seeded random instances')
    .addOption(numeric('--jobs <count>', 'the number of jobs').makeOptionMandatory())
    .addOption(numeric('--processors <count>', 'the number of processors').makeOptionMandatory())
    .addOption(numeric('--seed <number>', 'the same seed gives the same bytes (default: 0)'))
    .option(
      '--count <count>',
      'so many instances as JSON Lines, with the seeds from --seed up',
      numberFlag(wholeNumber(1, 1e9)),
    )
    .option(
      '--shape <names>',
      `${ALL_SHAPES.join(', ')}; several take turns (default: layered)`,
      parseShapes,
    )
    .addOption(numeric('--width <count>', 'jobs in a layer, most branches of a fork, or pipelines'))
    .addOption(numeric('--density <share>', 'erdos-renyi: the share of pairs of jobs with an edge'))
    .addOption(numeric('--min-wcet <time>', 'the least WCET (default: 1)'))
    .addOption(numeric('--max-wcet <time>', 'the greatest WCET (default: 100)'))
    .addOption(
      numeric('--tightness <ratio>', 'longest path or heaviest load ÷ deadline (default: 0.9)'),
    )
    .option('--non-preemptive <names>', 'processors such as P1,P2, or all', (text) =>
      text === 'all' ? text : text.split(','),
    )
    .addOption(
      new Option('--choice <kind>', 'unless pinned, a job may run on any processor').choices(
        CHOICES,
      ),
    )
    .addOption(numeric('--max-transfer <time>', 'gives each edge a transfer from 0 to this'))
    .addOption(numeric('--load <share>', 'automotive: the load of each processor (default: 0.6)'))
    .addOption(numeric('--chains <count>', 'automotive: chains (default: jobs ÷ 5, at most 60)'))
    .addOption(
      numeric(
        '--room <share>',
        'automotive: limits lie this far above a planted table (default: 0.1)',
      ),
    )
    .addHelpText('after', EXAMPLES)
    .action((flags: Flags) =>
      pipeline(Readable.from(texts(flags)), process.stdout, { end: false }),
    );
}

function numeric(flag: string, description: string): Option {
  const option = new Option(flag, description);
  const rule = GENERATE_RULES[option.attributeName() as keyof GenerateOptions];
  return option.argParser(numberFlag(rule));
}

function parseShapes(text: string): string[] {
  const [expected, accepts] = GENERATE_RULES.shape;
  const shapes = text.split(',');
  if (shapes.every(accepts)) return shapes;
  throw new InvalidArgumentError(`Expected ${expected}, or several with commas between them.`);
}

async function* texts({
  count,
  shape: shapes = ['layered'],
  ...flags
}: Flags): AsyncGenerator<string> {
  const { generate } = await import('../../core/generate/generate.js');
  const { seed = 0 } = flags;
  // Refuses a flag that does not suit a later shape, or the last seed, before anything is printed.
  for (const shape of shapes) recipeOf({ ...flags, shape, seed: seed + ((count ?? 1) - 1) });
  for (let index = 0; index < (count ?? 1); index++) {
    const shape = shapes[index % shapes.length];
    const instance = generate({ ...flags, shape, seed: seed + index });
    yield count === undefined ? layOut(instance) : `${JSON.stringify(instance)}\n`;
  }
}
