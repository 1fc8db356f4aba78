export const MAX_JOBS = 200_000;
export const MAX_EDGES = 2_000_000;
/** Over all jobs, the pairs of a job and a processor that it may run on. */
export const MAX_OPTIONS = 2_000_000;
export const MAX_INSTANCE_BYTES = 128 * 2 ** 20;
/** In one hyperperiod of a periodic instance, over all jobs. */
export const MAX_RUNS = 1_000_000;
/** Over all chains, the runs in one hyperperiod of each job that they list. */
export const MAX_CHAIN_RUNS = 50_000_000;
