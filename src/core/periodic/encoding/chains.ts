import { leastWcet } from '../../model/dag.js';
import { originsOf } from '../table.js';
import { not, plus, type Term } from './builder.js';
import type { Windows } from './windows.js';

/** For each job of a chain and each of its runs: a time by which its data was read at the latest. */
export interface Origins {
  readonly chain: number;
  readonly terms: readonly (readonly Term[])[];
}

export function declareOrigins(windows: Windows, chain: number): Origins {
  const { system, builder, hint } = windows;
  const { jobs } = system.chains[chain];
  const { hyperperiod, horizon } = system;
  builder.note(['origins', chain]);
  const terms = originsOf(system, hint, jobs).map((targets, place) =>
    Array.from(targets, (target, run): Term =>
      place === 0
        ? windows.start(jobs[0], run)
        : [builder.variable(-2 * place * hyperperiod, horizon + hyperperiod, target), 0],
    ),
  );
  return { chain, terms };
}

export function encodeChain(windows: Windows, origins: Origins): void {
  const { system, builder } = windows;
  const { chain, terms } = origins;
  const { jobs, maxAge, maxReaction } = system.chains[chain];
  let lead = 0;
  for (let place = 1; place < jobs.length; place++) {
    lead += leastWcet(system, jobs[place - 1]);
    terms[place].forEach((origin, run) => {
      // Implied, but without it the search would learn so for each choice of writes anew.
      builder.require(plus(origin, lead), windows.start(jobs[place], run), [
        'lead',
        chain,
        place,
        run,
      ]);
      encodeRead(windows, origins, place, run);
    });
  }
  const last = jobs[jobs.length - 1];
  terms[jobs.length - 1].forEach((origin, run) => {
    if (maxAge < Infinity)
      builder.require(windows.finish(last, run), plus(origin, maxAge), ['age', chain, run]);
    if (maxReaction < Infinity)
      builder.require(windows.finish(last, run + 1), plus(origin, maxReaction), [
        'reaction',
        chain,
        run,
      ]);
  });
}

/** A run that misses a write has data no fresher than the write before, up to a sure miss. */
function encodeRead(windows: Windows, { chain, terms }: Origins, place: number, run: number): void {
  const { system, builder } = windows;
  const { earliest, latest, period } = system;
  const [writer, reader] = system.chains[chain].jobs.slice(place - 1, place + 1);
  const firstRead = earliest[reader] + run * period[reader];
  const lastRead = latest[reader] - leastWcet(system, reader) + run * period[reader];
  const surelySeen = Math.floor((firstRead - latest[writer]) / period[writer]);
  const lastSeen = Math.floor(
    (lastRead - earliest[writer] - leastWcet(system, writer)) / period[writer],
  );
  for (let write = surelySeen + 1; write <= lastSeen + 1; write++) {
    const sees = windows.before(writer, write, reader, run);
    const older = windows.repeated(terms[place - 1], writer, write - 1);
    builder.require(
      terms[place][run],
      older,
      ['stale', builder.nameOf(sees), chain, place],
      not(sees),
    );
  }
}
