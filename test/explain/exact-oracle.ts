import type { Instance } from '../../src/index.js';

// An oracle for times of any magnitude, in big integers. It shares no code with `src`.

const DECIMALS = 70;
export const ONE = 10n ** BigInt(DECIMALS);

/** In units of 1 / `ONE`. */
export function exact(time: number) {
  const [mantissa, power] = time.toExponential().split('e');
  const [whole, fraction = ''] = mantissa.split('.');
  return BigInt(whole + fraction) * 10n ** BigInt(DECIMALS + Number(power) - fraction.length);
}

export interface Change {
  wcet?: (wcet: bigint, id: string) => bigint;
  /** Is added to all deadlines. */
  later?: bigint;
}

const max = (a: bigint, b: bigint) => (a > b ? a : b);

/**
 * The least makespan that meets all deadlines, or `null`. It tries every order of the jobs with
 * every choice of options, and gives each job the first free time: any schedule's order of finishes
 * then does no worse than that schedule.
 */
export function exactOptimum(
  instance: Instance,
  { wcet = (time) => time, later = 0n }: Change = {},
) {
  const jobs = instance.jobs.map((job) => ({
    release: exact(job.release ?? 0),
    dues: [job.deadline, instance.deadline].flatMap((due) =>
      due === undefined ? [] : exact(due) + later,
    ),
    options: (job.options ?? [job]).map((option) => ({
      processor: `${option.processor}`,
      work: wcet(exact(option.wcet!), `${job.id}`),
      isRigid: instance.processors?.some(
        (p) => `${p.id}` === `${option.processor}` && p.preemptive === false,
      ),
    })),
    inputs: (instance.edges ?? [])
      .map((edge) => ('from' in edge ? edge : { from: edge[0], to: edge[1] }))
      .filter(({ to }) => `${to}` === `${job.id}`)
      .map(({ from, delay = 0, transfer = 0 }) => ({
        from: instance.jobs.findIndex(({ id }) => `${id}` === `${from}`),
        delay: exact(delay),
        transfer: exact(transfer),
      })),
  }));
  type Placed = { processor: string; end: bigint } | undefined;
  type Busy = { processor: string; start: bigint; end: bigint };
  let best: bigint | null = null;

  const extend = (placed: Placed[], busy: Busy[], makespan: bigint) => {
    if (best !== null && makespan >= best) return;
    if (placed.every(Boolean)) best = makespan;
    jobs.forEach(({ release, dues, options, inputs }, job) => {
      if (placed[job] || inputs.some(({ from }) => !placed[from])) return;
      for (const { processor, work, isRigid } of options) {
        let now = inputs.reduce((ready, { from, delay, transfer }) => {
          const before = placed[from]!;
          return max(ready, before.end + delay + (before.processor === processor ? 0n : transfer));
        }, release);
        let left = work;
        const taken: Busy[] = [];
        for (const other of busy.filter((other) => other.processor === processor)) {
          if (left === 0n || now + left <= other.start) break;
          if (now < other.start && !isRigid) {
            taken.push({ processor, start: now, end: other.start });
            left -= other.start - now;
          }
          now = max(now, other.end);
        }
        const end = now + left;
        if (dues.some((due) => end > due)) continue;
        if (left > 0n) taken.push({ processor, start: now, end });
        const all = [...busy, ...taken].sort((a, b) => (a.start < b.start ? -1 : 1));
        extend(placed.with(job, { processor, end }), all, max(makespan, end));
      }
    });
  };
  extend(
    jobs.map(() => undefined),
    [],
    0n,
  );
  return best as bigint | null;
}
