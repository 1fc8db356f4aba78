/** Up to here, insertion beats the built-in sort, which pays for a call in every comparison. */
const SHORT = 96;

/** Sorts `jobs` in place by rising `key`. Ties keep their order. */
export function sortBy(jobs: number[], key: readonly number[]): number[] {
  if (jobs.length > SHORT) return jobs.sort((a, b) => key[a] - key[b]);
  for (let next = 1; next < jobs.length; next++) {
    const job = jobs[next];
    let at = next;
    for (; at > 0 && key[jobs[at - 1]] > key[job]; at--) jobs[at] = jobs[at - 1];
    jobs[at] = job;
  }
  return jobs;
}
