export const MAX_JOBS = 200_000;
export const MAX_EDGES = 2_000_000;
/** Over all jobs, the pairs of a job and a processor that it may run on. */
export const MAX_OPTIONS = 2_000_000;
export const MAX_INSTANCE_BYTES = 128 * 2 ** 20;
