import type { Reason } from '../model/result.js';
import type { WriteProof } from '../proof/draft.js';
import { ask, type CompiledSearch } from './packed.js';

/**
 * Integer variables and constraints, as `native/search/encoding/network.hpp` describes them. Side
 * 2v is the variable v and side 2v + 1 its negative. A literal is a flag's side if the flag is
 * set, the opposite side if it is not, and -1 if it always holds.
 */
export interface Network {
  /** Variables come in this order: times, options, then those that follow from these. */
  timeCount: number;
  decidedCount: number;
  /** The first number of a rule that is still free. */
  nextRule: number;
  /** For each side. */
  readonly lower: number[];
  /** For each variable: its number in a proof, 1 unless it is a flag, and the value to try first. */
  readonly proofNames: number[];
  readonly isTime: number[];
  readonly targets: number[];
  /** From, to, lag, the guarding literal, and the rule. */
  readonly differences: number[];
  /** The rule and one of its literals, for each literal of each nogood. */
  readonly nogoods: number[];
  /** The processor; side and offset of the start, then of the finish; WCET, literal and name. */
  readonly tasks: number[];
}

export interface NetworkTask {
  readonly network: Network;
  /** When to give up, on the clock of `performance.now()`. */
  readonly endsAt: number;
  /** Gives up after about so many milliseconds' worth of steps, whatever the clock says. */
  readonly effort: number;
  readonly threads: number;
  readonly seed: number;
  readonly writeProof?: WriteProof;
  /** Called some twenty times a second. */
  readonly onPulse: () => void;
}

export interface NetworkFinding {
  readonly outcome: (typeof OUTCOMES)[number];
  readonly effort: number;
  /** If it is solved: the values of the decided variables. */
  readonly values?: Float64Array;
  readonly failure?: Reason;
}

const NETWORK_QUESTION = 1;
const OUTCOMES = ['solved', 'refuted', 'stopped'] as const;

/** Has the clause-learning search decide a network. */
export function searchNetwork(search: CompiledSearch, task: NetworkTask): NetworkFinding {
  const { network, writeProof, onPulse } = task;
  const question = [
    [NETWORK_QUESTION],
    [(task.endsAt - performance.now()) / 1000, task.effort, task.threads, task.seed],
    [network.timeCount, network.decidedCount, network.nextRule],
    network.lower,
    network.proofNames,
    network.isTime,
    network.differences,
    network.nogoods,
    network.tasks,
    network.targets,
  ];
  const answer = ask(search, question, { onNews: onPulse, writeProof });
  if (!Array.isArray(answer)) return { outcome: 'stopped', effort: 0, failure: answer };
  const [[outcome, effort], values] = answer;
  return { outcome: OUTCOMES[outcome], effort, values };
}
