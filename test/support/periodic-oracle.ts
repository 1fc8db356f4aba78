import type { Instance, Stretch } from '../../src/index.js';
import { type Latency, latencyIn, type Place, type Run, System } from './periodic-rules.js';

/**
 * A table for a periodic instance, or `null` if there is none. It tries every assignment and, for
 * every run, every set of time units in its window. So it suits some four jobs with whole-number
 * times and a hyperperiod of about 12.
 */
export function exhaustiveTable(instance: Instance): Stretch[] | null {
  const system = new System(instance);
  for (const runs of system.assignments()) {
    const places = placeAll(system, runs);
    if (!places) continue;
    const table = runs.flatMap((run, at) => stretchesOf(run, places[at]));
    return table.sort((a, b) => a.start - b.start);
  }
  return null;
}

/** The least latency of a chain, with that one limit ignored, or `null` if there is no table. */
export function exhaustiveLatency(instance: Instance, chain: string | number, latency: Latency) {
  const { jobs } = instance.chains!.find(({ id }) => String(id) === String(chain))!;
  let least: number | null = null;
  for (;;) {
    const limit: number | undefined = least === null ? undefined : least - 1;
    const table = exhaustiveTable(withLimit(instance, chain, latency, limit));
    if (!table) return least;
    least = latencyIn(instance, table, jobs, latency);
  }
}

/** The instance with one limit set, or taken away. */
export function withLimit(
  instance: Instance,
  chain: string | number,
  latency: Latency,
  limit: number | undefined,
): Instance {
  const key = latency === 'age' ? 'maxAge' : 'maxReaction';
  const chains = instance.chains!.map((other) =>
    String(other.id) === String(chain) ? { ...other, [key]: limit } : other,
  );
  return JSON.parse(JSON.stringify({ ...instance, chains }));
}

/** Backtracks. Each run keeps the places that go with those chosen so far. */
function placeAll(system: System, runs: Run[]): Place[] | undefined {
  const rules = runs.map((run) => runs.map((other) => system.ruleBetween(run, other)));
  const limits = system.limits().map((limit) => ({
    ...limit,
    stages: limit.jobs.map((job) => [...runs.keys()].filter((at) => runs[at].job === job)),
  }));
  // Only the order of the search depends on this: runs that often fail are placed first.
  const failures = runs.map(() => 1);

  const canSucceed = (left: Place[][]) => {
    const stuck = left.findIndex((places) => places.length === 0);
    const isMissed = ({ stages, latency, most }: (typeof limits)[number]) =>
      system.latency(
        stages.map((stage) => stage.map((at) => left[at])),
        latency,
      ) > most;
    const blamed = stuck >= 0 ? [stuck] : (limits.find(isMissed)?.stages.flat() ?? []);
    for (const at of blamed) failures[at]++;
    return blamed.length === 0;
  };

  const search = (left: Place[][], open: number[]): Place[] | undefined => {
    if (!canSucceed(left)) return undefined;
    if (open.length === 0) return left.map(([place]) => place);
    const ease = (at: number) => (left[at].length - 1) / failures[at];
    const [next, ...rest] = open.toSorted((a, b) => ease(a) - ease(b));
    for (const place of left[next]) {
      const narrowed = left.with(next, [place]);
      for (const at of rest)
        narrowed[at] = left[at].filter((other) => rules[next][at](place, other));
      const found = search(narrowed, rest);
      if (found) return found;
    }
    return undefined;
  };

  if (isOverloaded(system, runs)) return undefined;
  return search(
    runs.map((run) => placesFor(system, run)),
    [...runs.keys()],
  );
}

function isOverloaded({ hyperperiod }: System, runs: Run[]) {
  const work = new Map<string, number>();
  for (const { processor, wcet } of runs) work.set(processor, (work.get(processor) ?? 0) + wcet);
  return Math.max(...work.values()) > hyperperiod;
}

function placesFor(system: System, run: Run): Place[] {
  const places: Place[] = [];
  const extend = (start: number, units: number[]) => {
    if (units.length === run.wcet) return void places.push(system.place(start, units));
    for (let unit = units.at(-1)! + 1; unit < run.deadline; unit++) extend(start, [...units, unit]);
  };
  for (let start = run.release; start <= run.deadline; start++) {
    extend(start, run.wcet === 0 ? [] : [start]);
  }
  return places.filter((place) => system.allows(run, place));
}

function stretchesOf({ job, processor, index: run }: Run, { start, units }: Place): Stretch[] {
  const stretches = [{ job, processor, start, end: start, run }];
  for (const unit of units) {
    if (stretches.at(-1)!.end < unit)
      stretches.push({ job, processor, start: unit, end: unit, run });
    stretches.at(-1)!.end++;
  }
  return stretches;
}
