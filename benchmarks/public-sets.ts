import { readFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { readInstances, type ReadOptions } from '../dist/index.js';
import type { KnownInstance } from './instances.js';

/** A non-preemptive instance, and the published bounds on its least makespan. */
export interface Recorded {
  readonly name: string;
  readonly lower: number;
  readonly upper: number;
  readonly read: () => Promise<KnownInstance>;
}

type KnownRow = Record<string, string>;

async function knownIn(folder: string): Promise<KnownRow[]> {
  const table = await readFile(join(folder, 'known.tsv'));
  return parse<KnownRow>(table, { columns: true, delimiter: '\t' });
}

async function rowsNamed(folder: string, names: string[]): Promise<KnownRow[]> {
  const rows = await knownIn(folder);
  return names.map((name) => {
    const row = rows.find(({ instance }) => instance === name);
    if (!row) throw new Error(`${join(folder, 'known.tsv')} has no row for ${name}.`);
    return row;
  });
}

function recorded(name: string, path: string, row: KnownRow): Recorded {
  const [lower, upper] = [Number(row.lower ?? row.optimum), Number(row.upper ?? row.optimum)];
  const processors = row.processors ? Number(row.processors) : undefined;
  const options: ReadOptions = { nonPreemptive: 'all', processors };
  const read = async (): Promise<KnownInstance> => {
    const [instance] = await readInstances(path, options);
    return { ...instance, name, meta: { upperBound: upper } };
  };
  return { name, lower, upper, read };
}

export async function jobShops(sets: string, shops: string, names: string[]): Promise<Recorded[]> {
  const rows = await rowsNamed(join(sets, 'jobshop-records'), names);
  return rows.map((row) => recorded(row.instance, join(shops, row.instance), row));
}

export async function flexibleShops(sets: string, names: string[]): Promise<Recorded[]> {
  const rows = await rowsNamed(join(sets, 'fjsp'), names);
  return rows.map((row) => recorded(row.instance, join(sets, 'fjsp', row.file), row));
}

/** Each graph comes once for every number of identical processors that it has a record on. */
export async function taskGraphs(sets: string, set: 'stg' | 'sinnen'): Promise<Recorded[]> {
  return (await knownIn(join(sets, set))).map((row) => {
    const name = set === 'stg' ? `${row.file} on ${row.processors}` : basename(row.file, '.dot');
    return recorded(name, join(sets, set, row.file), row);
  });
}
