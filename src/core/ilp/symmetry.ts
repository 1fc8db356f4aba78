import { type Jobs, optionsOf } from './jobs.js';

/**
 * Processors that offer the same jobs at the same WCETs can swap their work. So they are put to use
 * in order: a job may take one only if an earlier job has taken the one before it.
 */
export function breakSymmetry({ problem, rows, a }: Jobs): void {
  const { jobIds, processorIds, preemptive, optionProcessor, optionWcet } = problem;
  const offers = processorIds.map((): { job: number; option: number }[] => []);
  for (let job = 0; job < jobIds.length; job++) {
    for (const option of optionsOf(problem, job)) {
      offers[optionProcessor[option]].push({ job, option });
    }
  }
  const lastOfKind = new Map<string, number>();
  offers.forEach((own, p) => {
    const terms = own.map(({ job, option }) => `${job}:${optionWcet[option]}`);
    const kind = `${preemptive[p]} ${terms.join()}`;
    const twin = lastOfKind.get(kind);
    lastOfKind.set(kind, p);
    if (twin === undefined) return;
    own.forEach(({ job, option }, place) => {
      for (const earlier of offers[twin].slice(0, place)) rows.add(1, a[earlier.option]);
      rows.add(-1, a[option]).atLeast(0, `symmetry_${job + 1}_p${p + 1}`);
    });
  });
}
