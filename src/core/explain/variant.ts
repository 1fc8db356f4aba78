import { type Dag, filled, type Problem } from '../model/dag.js';
import type { Instance, Job } from '../model/instance.js';
import type { Plan } from '../model/plan.js';
import type { Stretch } from '../model/result.js';
import { dispatch, orderBy } from '../schedule/dispatch.js';

/** The user's DAG, perhaps with other times. */
export interface Variant extends Dag {
  /** The end-to-end deadline, or `Infinity`. */
  readonly limit: number;
  readonly unit?: string;
}

/** A variant whose times are whole numbers. */
export type WholeVariant = Variant & Problem;

export function ifFinite(time: number): number | undefined {
  return time === Infinity ? undefined : time;
}

export function instanceOf(variant: Variant): Instance {
  const { jobIds, processorIds, firstOption, optionProcessor, optionWcet } = variant;
  const jobOf = (id: string, job: number): Job => {
    const options = optionWcet.slice(firstOption[job], firstOption[job + 1]).map((wcet, index) => ({
      processor: processorIds[optionProcessor[firstOption[job] + index]],
      wcet,
    }));
    const [release, deadline] = [variant.release[job], ifFinite(variant.deadline[job])];
    if (options.length > 1) return { id, options, release, deadline };
    return { id, wcet: options[0].wcet, processor: options[0].processor, release, deadline };
  };
  return {
    unit: variant.unit,
    deadline: ifFinite(variant.limit),
    processors: processorIds.map((id, index) => ({ id, preemptive: variant.preemptive[index] })),
    jobs: jobIds.map(jobOf),
    edges: variant.edgeFrom.map((from, edge) => ({
      from: jobIds[from],
      to: jobIds[variant.edgeTo[edge]],
      delay: variant.edgeDelay[edge],
      transfer: variant.edgeTransfer[edge],
    })),
  };
}

/** For each job, whether it may take any time. */
export function jobsWithWork({ jobIds, firstOption, optionWcet }: Dag): boolean[] {
  return jobIds.map((_, job) =>
    optionWcet.slice(firstOption[job], firstOption[job + 1]).some((wcet) => wcet > 0),
  );
}

/** The variant in which every option of every job has the WCET that `change` gives. */
export function withWcets<V extends Variant>(
  variant: V,
  change: (wcet: number, job: number) => number,
): V {
  let job = 0;
  const optionWcet = variant.optionWcet.map((wcet, option) => {
    if (option === variant.firstOption[job + 1]) job++;
    return change(wcet, job);
  });
  return { ...variant, optionWcet };
}

/** The order and the assignment of a schedule, which can be tried on other variants. */
export function planOf(variant: WholeVariant, schedule: readonly Stretch[]): Plan {
  const { jobIds, processorIds, firstOption, optionProcessor } = variant;
  const numbers = new Map(jobIds.map((id, job) => [id, job]));
  const finish = filled(jobIds.length, 0);
  const option = firstOption.slice(0, -1);
  for (const { job: id, processor, end } of schedule) {
    const job = numbers.get(id) as number;
    finish[job] = Math.max(finish[job], end);
    while (processorIds[optionProcessor[option[job]]] !== processor) option[job]++;
  }
  return { order: orderBy(variant, finish), option };
}

/** The least time by which a job beats a deadline under `plan`; negative if one is missed. */
export function marginOf(variant: WholeVariant, plan: Plan): number {
  const { finish } = dispatch(variant, plan.order, plan.option);
  return finish.reduce(
    (least, end, job) => Math.min(least, Math.min(variant.deadline[job], variant.limit) - end),
    variant.limit,
  );
}
