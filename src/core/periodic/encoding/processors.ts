import { isPinned } from '../../model/dag.js';
import { optionsOf, type System } from '../system.js';
import { constant, not } from './builder.js';
import type { Windows } from './windows.js';

/** An option that needs time on its processor. */
interface Claim {
  readonly job: number;
  readonly option: number;
}

export function encodeProcessors(windows: Windows): void {
  const { system } = windows;
  const claims = system.processorIds.map((): Claim[] => []);
  system.jobIds.forEach((_, job) => {
    for (const option of optionsOf(system, job)) {
      if (system.optionWcet[option] > 0)
        claims[system.optionProcessor[option]].push({ job, option });
    }
  });
  claims.forEach((own, processor) => {
    encodeDemand(windows, 2 * processor, own);
    encodeLoad(windows, 2 * processor + 1, own);
    if (!system.preemptive[processor]) encodeOrders(windows, own);
  });
}

/**
 * With a load of at most 1, an overloaded interval stays so when a hyperperiod is cut off it. So
 * only those shorter than that matter, and each has a copy within the first two hyperperiods. One
 * is enough if no window crosses its ends.
 */
function encodeDemand(windows: Windows, processor: number, claims: readonly Claim[]): void {
  const { system, builder, uses } = windows;
  const { earliest, latest, period, hyperperiod } = system;
  const crosses = ({ job }: Claim): boolean =>
    (earliest[job] % period[job]) + latest[job] - earliest[job] > period[job];
  const end = claims.some(crosses) ? 2 * hyperperiod : hyperperiod;
  for (const { job, option } of claims) {
    const firstRun = Math.floor(-latest[job] / period[job]) + 1;
    for (let run = firstRun; earliest[job] + run * period[job] < end; run++) {
      const [start, finish] = [windows.start(job, run), windows.finish(job, run)];
      builder.task(processor, start, finish, system.optionWcet[option], uses[option], [
        'task',
        option,
        run,
      ]);
    }
  }
}

/** The work of one hyperperiod fits into it: each job is one task on a processor of its own kind. */
function encodeLoad(
  { system, builder, uses }: Windows,
  processor: number,
  claims: readonly Claim[],
): void {
  const { hyperperiod, optionWcet, runCount } = system;
  for (const { job, option } of claims) {
    const work = Math.min(optionWcet[option] * runCount[job], hyperperiod + 1);
    builder.task(processor, constant(0), constant(hyperperiod), work, uses[option], [
      'load',
      option,
    ]);
  }
}

/** On a non-preemptive processor, two runs whose windows may overlap come one after the other. */
function encodeOrders(windows: Windows, claims: readonly Claim[]): void {
  const { system } = windows;
  claims.forEach((one, index) => {
    for (const other of claims.slice(0, index)) {
      for (let run = 0; run < system.runCount[one.job]; run++) {
        const [first, last] = overlappingRuns(system, one.job, run, other.job);
        for (let otherRun = first; otherRun <= last; otherRun++)
          keepApart(windows, one, run, other, otherRun);
      }
    }
  });
}

function overlappingRuns(
  { earliest, latest, period }: System,
  job: number,
  run: number,
  other: number,
): [first: number, last: number] {
  const shift = run * period[job];
  return [
    Math.floor((earliest[job] + shift - latest[other]) / period[other]) + 1,
    Math.ceil((latest[job] + shift - earliest[other]) / period[other]) - 1,
  ];
}

function keepApart(
  windows: Windows,
  one: Claim,
  run: number,
  other: Claim,
  otherRun: number,
): void {
  const { system, builder, uses } = windows;
  const forward = windows.before(one.job, run, other.job, otherRun);
  if (isPinned(system, one.job) && isPinned(system, other.job)) {
    const [end, start] = [windows.finish(other.job, otherRun), windows.start(one.job, run)];
    return builder.require(end, start, ['after', builder.nameOf(forward)], not(forward));
  }
  const backward = windows.before(other.job, otherRun, one.job, run);
  builder.forbid(
    [not(forward), not(backward), uses[one.option], uses[other.option]],
    ['disjoint', builder.nameOf(forward), builder.nameOf(backward), one.option, other.option],
  );
}
