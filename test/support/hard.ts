import example from '../../examples/example-1.json';
import { generate } from '../../src/index.js';

/**
 * A 20 × 20 job shop. No engine proves its optimum in the time that a test runs, and its deadline
 * lies between the bound and the heuristics.
 */
export const HARD = generate({ jobs: 400, processors: 20, shape: 'pipelines', width: 20, seed: 1 });

/** Bounds and heuristics settle it, but it is too large for the caller's thread. */
export const LARGE = generate({ jobs: 2500, processors: 8, seed: 1, tightness: 0.2 });

/** The paper's Example 1. Its optimum and its deadline are 7. */
export const EASY = { ...example, name: 'easy' };
