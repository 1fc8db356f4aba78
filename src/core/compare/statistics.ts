import { inUnitsOf, lastDigitExponent } from '../model/decimal.js';
import type {
  AcceptancePoint,
  ComparedInstance,
  Comparison,
  HeuristicSummary,
  Ratios,
} from './types.js';

/** The acceptance ratio is given at this many even steps of tightness, up to 1. */
const STEPS = 50;

export function summarize(instances: ComparedInstance[], names: readonly string[]): Comparison {
  const proved = instances.filter(isProved);
  const feasible = proved.filter(isFeasible).length;
  return {
    counts: {
      instances: instances.length,
      feasible,
      infeasible: proved.length - feasible,
      unproved: instances.length - proved.length,
    },
    heuristics: names.map((name) => summaryOf(name, instances)),
    acceptance: proved.length > 0 ? acceptanceOf(proved, names) : [],
    instances,
  };
}

function isProved({ proved }: ComparedInstance): boolean {
  return proved;
}

function hasOptimum({ proved, makespan }: ComparedInstance): boolean {
  return proved && makespan !== undefined;
}

function isFeasible(instance: ComparedInstance): boolean {
  return hasOptimum(instance) && instance.makespan! <= (instance.deadline ?? Infinity);
}

function summaryOf(name: string, instances: readonly ComparedInstance[]): HeuristicSummary {
  const feasible = instances.filter(isFeasible);
  const solved = instances.filter(hasOptimum);
  const unproved = instances.filter((instance) => !isProved(instance));
  const countScheduled = (group: readonly ComparedInstance[]): number =>
    group.filter(({ outcomes }) => outcomes[name].scheduled).length;
  const scheduled = countScheduled(feasible);
  const optimal = solved.filter(
    ({ outcomes, makespan }) => (outcomes[name].makespan ?? Infinity) <= makespan!,
  ).length;
  const late = solved
    .map(({ outcomes }) => outcomes[name])
    .filter(({ makespan, error }) => makespan === undefined && error === undefined).length;
  return {
    name,
    scheduled,
    scheduledShare: feasible.length > 0 ? scheduled / feasible.length : null,
    optimal,
    optimalShare: solved.length > 0 ? optimal / solved.length : null,
    ...ratiosOf(name, solved),
    late,
    failed: instances.filter(({ outcomes }) => outcomes[name].error !== undefined).length,
    unproved: { scheduled: countScheduled(unproved), ...ratiosOf(name, unproved) },
  };
}

/** To the lower bound, which is the optimum where that is proved. A bound of 0 gives no ratio. */
function ratiosOf(heuristic: string, instances: readonly ComparedInstance[]): Ratios {
  const ratios = instances.flatMap(({ name, lowerBound, outcomes }) => {
    const { makespan } = outcomes[heuristic];
    return makespan !== undefined && lowerBound ? [{ name, ratio: makespan / lowerBound }] : [];
  });
  if (ratios.length === 0) return { meanRatio: null, worstRatio: null, worstInstance: null };
  const worst = ratios.reduce((worst, next) => (next.ratio > worst.ratio ? next : worst));
  return {
    meanRatio: ratios.reduce((sum, { ratio }) => sum + ratio, 0) / ratios.length,
    worstRatio: worst.ratio,
    worstInstance: worst.name,
  };
}

function acceptanceOf(
  proved: readonly ComparedInstance[],
  names: readonly string[],
): AcceptancePoint[] {
  const curveOf = (makespanOf: (instance: ComparedInstance) => number | undefined): number[] => {
    const reach = proved.map((one) => tightestStep(one.simpleBound, makespanOf(one)));
    const shareAt = (step: number): number =>
      reach.filter((tightest) => tightest >= step).length / proved.length;
    return Array.from({ length: STEPS }, (_, index) => shareAt(index + 1));
  };
  const curves = names.map((name) => curveOf(({ outcomes }) => outcomes[name].makespan));
  return curveOf(({ makespan }) => makespan).map((optimum, index) => ({
    tightness: (index + 1) / STEPS,
    optimum,
    heuristics: Object.fromEntries(names.map((name, curve) => [name, curves[curve][index]])),
  }));
}

/** The last step of tightness whose deadline the makespan meets, in exact arithmetic. */
function tightestStep(bound: number, makespan: number | undefined): number {
  if (makespan === undefined) return 0;
  if (makespan === 0) return STEPS;
  const exponent = Math.min(lastDigitExponent(bound), lastDigitExponent(makespan));
  const exact = (time: number): bigint => (time === 0 ? 0n : inUnitsOf(exponent, time, 'down'));
  return Number((exact(bound) * BigInt(STEPS)) / exact(makespan));
}
