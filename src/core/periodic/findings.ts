import type { Reason, Stage } from '../model/result.js';
import type { Tick } from '../model/ticks.js';
import type { Obstacle } from './obstacles.js';
import type { System } from './system.js';
import type { Table } from './table.js';
import type { PeriodicTicks } from './ticks.js';

/** A table that keeps every limit, with the system and the tick that it is counted in. */
export interface Solution {
  readonly table: Table;
  readonly system: System;
  readonly tick: Tick;
  readonly by: Stage;
  /** The latency that is minimized, or 0. */
  readonly latency: number;
}

/** What is known of a periodic system so far. */
export interface Findings {
  /** The limit on the latency that is minimized is left out. */
  ticks: PeriodicTicks;
  best?: Solution;
  isInfeasible?: boolean;
  obstacle?: Obstacle;
  /** No table has less of the latency that is minimized, in `ticks`. */
  lowerBound: number;
  boundBy: Stage;
  failure?: Reason;
}

export function isOptimal({ best, lowerBound }: Findings): boolean {
  return best !== undefined && best.latency <= lowerBound;
}
