export interface Context {
  /** The folder that holds the job-shop instances and `optima.tsv`. */
  readonly jobshop?: string;
  /** The folder of the public sets: `fjsp`, `jobshop-records`, `stg`, `sinnen` and `periodic`. */
  readonly public?: string;
  /** A built checkout of an earlier release, to run beside this one. See `release.ts`. */
  readonly before?: string;
  /** The path of Mistral's `preemptive-jsp` binary. */
  readonly mistral?: string;
  /** The folder of an installed `or-tools-wasm` package. */
  readonly orTools?: string;
  /** A much smaller sample, to see that the suite runs. Its figures are not for the docs. */
  readonly quick: boolean;
}

/** Each file in `suites` exports one of these as `suite`, and is named by its file. */
export interface Suite {
  readonly description: string;
  run(context: Context): Promise<void>;
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** Runs `work` and gives its value with the seconds of wall time that it took. */
export async function timed<T>(work: () => Promise<T> | T): Promise<[value: T, seconds: number]> {
  const start = performance.now();
  const value = await work();
  return [value, (performance.now() - start) / 1000];
}

/** The median time of up to three runs. It starts no further run after a second. */
export async function typicalSeconds(work: () => Promise<unknown>): Promise<number> {
  const runs: number[] = [];
  while (runs.length < 3 && runs.reduce((sum, run) => sum + run, 0) < 1) {
    runs.push((await timed(work))[1]);
  }
  return median(runs);
}

export type Row = (string | number)[];

/** Fractions get three significant digits. */
function printRow(row: Row): void {
  const show = (cell: string | number): string =>
    typeof cell === 'string' || Number.isInteger(cell)
      ? `${cell}`
      : `${Number(cell.toPrecision(3))}`;
  console.log(`| ${row.map(show).join(' | ')} |`);
}

function printHead(head: string[]): void {
  printRow(head);
  printRow(head.map(() => '---'));
}

/** Prints a Markdown table. */
export function printTable(head: string[], rows: Row[]): void {
  printHead(head);
  rows.forEach(printRow);
  console.log();
}

/** Measures one item after another, and prints each one's row as soon as it is known. */
export async function tabulate<Item, Measure extends { row: Row }>(
  head: string[],
  items: readonly Item[],
  measure: (item: Item) => Promise<Measure>,
): Promise<Measure[]> {
  printHead(head);
  const measures: Measure[] = [];
  for (const item of items) {
    const measured = await measure(item);
    printRow(measured.row);
    measures.push(measured);
  }
  console.log();
  return measures;
}

export type Figure = [name: string, measured: string | number, target: string, isMet: boolean];

export function printTargets(...figures: Figure[]): void {
  printTable(
    ['figure', 'measured', 'target', 'outcome'],
    figures.map(([name, value, target, isMet]) => [name, value, target, isMet ? 'met' : 'missed']),
  );
}

/** A figure whose target is that every one of `outcomes` is true. */
export function allOf(name: string, outcomes: boolean[]): Figure {
  return [name, tally(outcomes), 'all', outcomes.every(Boolean)];
}

export function tally(outcomes: boolean[]): string {
  return `${outcomes.filter(Boolean).length} of ${outcomes.length}`;
}

export function percent(share: number): string {
  return `${(100 * share).toFixed(2)}%`;
}
