/**
 * All that an engine has to say about a schedule: `dispatch` rebuilds the times in exact integers,
 * so no rounding error of a solver can reach them.
 */
export interface Plan {
  /** Every job after all its predecessors, the most urgent first. */
  readonly order: readonly number[];
  /** For each job, an index into `optionProcessor` and `optionWcet`. */
  readonly option: readonly number[];
}
