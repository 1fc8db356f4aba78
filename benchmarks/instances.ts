import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { SHAPES } from '../dist/core/generate/options.js';
import { generate, type GenerateOptions, readInstances } from '../dist/index.js';
import type { KnownInstance } from '../test/support/corpus.js';

export { corpus, type KnownInstance } from '../test/support/corpus.js';
export { SHAPES };

/** The job shops of ten chains on ten processors that are timed beside Mistral. */
export const TEN_BY_TEN = 'ft10 la16 la18 la19 la20 abz5 abz6 orb02 orb07 orb10'.split(' ');

/** `series('la', 1, 3)` is la01, la02 and la03. */
export function series(prefix: string, first: number, last: number): string[] {
  return Array.from(
    { length: last - first + 1 },
    (_, index) => prefix + `${first + index}`.padStart(2, '0'),
  );
}

/** Each comes with what `optima.tsv` knows of it. */
export async function readJobShops(
  folder: string,
  names: string[],
  kind: 'preemptive' | 'non-preemptive',
): Promise<KnownInstance[]> {
  const table = await readFile(join(folder, 'optima.tsv'));
  const rows = parse<Record<string, string>>(table, { columns: true, delimiter: '\t' });
  const read = async (name: string): Promise<KnownInstance> => {
    const row = rows.find((one) => one.name === name);
    if (!row) throw new Error(`optima.tsv has no row for ${name}.`);
    const cell = (column: string): number | undefined =>
      row[column] ? Number(row[column]) : undefined;
    const meta =
      kind === 'preemptive'
        ? { optimum: cell('preemptive_optimum'), upperBound: cell('preemptive_upper_bound') }
        : { optimum: cell('non_preemptive_optimum') };
    const nonPreemptive = kind === 'preemptive' ? undefined : 'all';
    const [instance] = await readInstances(join(folder, name), { nonPreemptive });
    return { ...instance, name, meta };
  };
  return Promise.all(names.map(read));
}

/** A generated instance to minimize: it has no deadline, and no known answer. */
export function generated(options: GenerateOptions): KnownInstance {
  const instance = generate(options);
  return { ...instance, name: instance.name!, deadline: undefined, meta: {} };
}

/** One generated instance for each shape and seed. */
export function inEveryShape(options: GenerateOptions, seeds: number[]): KnownInstance[] {
  return SHAPES.flatMap((shape) => seeds.map((seed) => generated({ ...options, shape, seed })));
}

export interface Decision {
  readonly instance: KnownInstance;
  readonly deadline: number;
  readonly expected: 'feasible' | 'infeasible';
}

/** The questions at the optimum and one below. */
export function decisionsOf(instance: KnownInstance): Decision[] {
  return [
    { instance, deadline: instance.meta.optimum!, expected: 'feasible' },
    { instance, deadline: instance.meta.optimum! - 1, expected: 'infeasible' },
  ];
}
