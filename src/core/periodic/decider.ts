import type { Backends } from '../engines/backends.js';
import { searchNetwork } from '../engines/network.js';
import type { Settings } from '../model/options.js';
import type { Reason } from '../model/result.js';
import type { WriteProof } from '../proof/draft.js';
import { NetworkTooLarge } from './encoding/builder.js';
import { decode } from './encoding/decode.js';
import { encode } from './encoding/encode.js';
import type { Repair } from './heuristic/repair.js';
import { type System, totalRuns } from './system.js';
import type { Table } from './table.js';

export type Decision =
  | { readonly outcome: 'solved'; readonly table: Table; readonly by: 'heuristic' | 'search' }
  | { readonly outcome: 'refuted' }
  | { readonly outcome: 'stopped'; readonly failure?: Reason };

export interface Means {
  readonly backends: Backends;
  readonly settings: Settings;
  /** When to give up, on the clock of `performance.now()`. */
  readonly endsAt: number;
  /** Gives up after about so many milliseconds' worth of work, whatever the clock says. */
  readonly effort: number;
  readonly onPulse: () => void;
}

/** Roughly, in milliseconds for each run. */
const EFFORT_TO_PLACE = 0.0005;
const EFFORT_TO_ENCODE = 0.003;

const TOO_LARGE: Reason = {
  kind: 'too-large',
  message:
    'The heuristic found no table, and the system has too many pairs of runs for the exact search.',
};

/**
 * Puts the question "is there a table?" to the heuristic or to the search. Their budgets are counted
 * in work, so the clock decides only when a call ends and never which way it goes.
 */
export class Decider {
  private effortLeft: number;

  constructor(private readonly means: Means) {
    this.effortLeft = means.effort;
  }

  get hasTime(): boolean {
    return this.effortLeft > 0 && performance.now() < this.means.endsAt;
  }

  repair(repair: Repair, system: System, effort: number): Decision {
    const cost = EFFORT_TO_PLACE * (20 + totalRuns(system));
    for (let spent = 0; !repair.isValid && spent < effort && this.hasTime; spent += cost) {
      repair.move();
      this.effortLeft -= cost;
      this.means.onPulse();
    }
    return repair.isValid
      ? { outcome: 'solved', table: repair.table, by: 'heuristic' }
      : { outcome: 'stopped' };
  }

  search(system: System, hint: Table, effort: number, writeProof?: WriteProof): Decision {
    const { backends, settings, endsAt, onPulse } = this.means;
    this.effortLeft -= EFFORT_TO_ENCODE * (20 + totalRuns(system));
    if (!this.hasTime) return { outcome: 'stopped' };
    try {
      const windows = encode(system, hint, writeProof);
      const { threads, seed } = settings;
      const { network } = windows.builder;
      const task = {
        network,
        endsAt,
        effort: Math.min(effort, this.effortLeft),
        threads,
        seed,
        writeProof,
        onPulse,
      };
      const { outcome, values, failure, effort: spent } = searchNetwork(backends.search, task);
      this.effortLeft -= spent;
      if (outcome === 'solved') return { outcome, table: decode(windows, values!), by: 'search' };
      return { outcome, failure };
    } catch (error) {
      if (error instanceof NetworkTooLarge) return { outcome: 'stopped', failure: TOO_LARGE };
      throw error;
    }
  }
}
