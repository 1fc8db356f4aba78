import { filled } from '../../model/dag.js';
import { isLimited, optionsOf, type System } from '../system.js';

/** What a heuristic table is made from. Each list has an entry for each job. */
export interface Recipe {
  /** Jobs take their time by rising urgency, and so this is their fixed priority. */
  readonly urgency: number[];
  /** How long after its release each run is held back. */
  readonly offset: number[];
  readonly option: number[];
  /** The writers whose fresh data the job waits for, if they took their time before it. */
  readonly awaited: (readonly number[])[];
}

/** Chains may run in circles, so the ranks need not come to rest. */
const RANKING_ROUNDS = 3;
/** Ranks order the jobs of one rate, and stay far from the next rate. */
export const RANK_STEP = 1e-6;

/** Deadline-monotonic priorities, in which the jobs of one rate follow their chains. */
export function firstRecipe(system: System): Recipe {
  const { earliest, latest, period, optionSpan } = system;
  const option = balancedOptions(system);
  const rank = filled(period.length, 0);
  const awaited = period.map((): number[] => []);
  for (let round = 0; round < RANKING_ROUNDS; round++) {
    for (const { jobs } of system.chains.filter(isLimited)) {
      jobs.forEach((reader, place) => {
        const writer = jobs[place - 1];
        const follows = place > 0 && period[writer] === period[reader];
        rank[reader] = Math.max(rank[reader], follows ? rank[writer] + 1 : 1);
        if (follows && round === 0) awaited[reader].push(writer);
      });
    }
  }
  const urgency = rank.map((place, job) => {
    const room = Math.max(
      1,
      Math.min(latest[job] - earliest[job], optionSpan[option[job]], period[job]),
    );
    return place === 0 ? room : room * (0.99 + RANK_STEP * place);
  });
  return { urgency, offset: filled(period.length, 0), option, awaited };
}

export function copyRecipe({ urgency, offset, option, awaited }: Recipe): Recipe {
  return { urgency: [...urgency], offset: [...offset], option: [...option], awaited: [...awaited] };
}

/** Pinned jobs first and then the heaviest, each where it leaves the least load. */
function balancedOptions(system: System): number[] {
  const { jobIds, optionProcessor, optionWcet, period } = system;
  const options = jobIds.map((_, job) => optionsOf(system, job));
  const weight = options.map((own, job) =>
    own.length === 1 ? Number.MAX_VALUE : optionWcet[own[0]] / period[job],
  );
  const load = filled(system.processorIds.length, 0);
  const chosen = filled(jobIds.length, 0);
  for (const job of [...jobIds.keys()].sort((a, b) => weight[b] - weight[a])) {
    const loadWith = (option: number): number =>
      load[optionProcessor[option]] + optionWcet[option] / period[job];
    chosen[job] = options[job].reduce((best, option) =>
      loadWith(option) < loadWith(best) ? option : best,
    );
    load[optionProcessor[chosen[job]]] = loadWith(chosen[job]);
  }
  return chosen;
}
