import { type Dag, hasPeriods, type PeriodicDag } from '../model/dag.js';
import { indexSystem } from '../model/index-instance.js';
import type { Instance } from '../model/instance.js';
import { hasLostDigits, safeBound, withSafeDigits } from '../model/long-digits.js';
import { OPTION_RULES, validateOptions } from '../model/options.js';
import type { Result, Stretch } from '../model/result.js';
import { readClaim, type ResultClaim } from './claim.js';
import { checkDispatch } from './dispatch.js';
import { Placement } from './dispatch-rules.js';
import { findViolations, type Report, type Violation } from './schedule.js';
import { checkTable } from './table/check-table.js';

export interface Verification {
  valid: boolean;
  violations: Violation[];
  /** What could be neither shown nor refuted, or a limit that `minimize` ignored and missed. */
  warnings?: string[];
}

export interface VerifyOptions {
  /** The end-to-end deadline to judge by, in place of the instance's and the result's. */
  deadline?: number;
}

interface Case {
  readonly claim: ResultClaim & { readonly schedule: Stretch[] };
  /** The option's deadline, or else the instance's. */
  readonly deadline?: number;
  /** The result's own, unless the option replaces it. */
  readonly promisedDeadline?: number;
  /** Whether the file had digits that the instance lacks. Long times then get the worse side. */
  readonly isRounded: boolean;
}

type Findings = Omit<Verification, 'valid'>;

/**
 * Checks all that a result would have a dispatcher run against an instance, in exact arithmetic.
 *
 * A result may claim a tighter deadline than the instance has, but not a looser one: the verifier
 * takes nothing on the result's word.
 */
export function verify(
  instance: Instance,
  result: Partial<Result>,
  options: VerifyOptions = {},
): Verification {
  validateOptions(options, { deadline: OPTION_RULES.deadline });
  const dag = indexSystem(instance);
  const { schedule, ...rest } = readClaim(result);
  if (!schedule) {
    const message = 'The result holds no schedule. To check an "infeasible", use its proof.';
    return { valid: false, violations: [{ kind: 'no-schedule', message, jobs: [] }] };
  }
  const isRounded = hasLostDigits(instance);
  const own = instance.deadline;
  const given: Case = {
    claim: { ...rest, schedule },
    deadline: options.deadline ?? (own && isRounded ? safeBound(own, 'down') : own),
    promisedDeadline: options.deadline === undefined ? rest.deadline : undefined,
    isRounded,
  };
  const findings = hasPeriods(dag) ? verifyTable(dag, given) : verifySchedule(dag, given);
  return { valid: findings.violations.length === 0, ...findings };
}

function verifySchedule(asRead: Dag, given: Case): Findings {
  const { claim } = given;
  const dag = given.isRounded ? withSafeDigits(asRead, 'up') : asRead;
  const deadline = Math.min(given.deadline ?? Infinity, given.promisedDeadline ?? Infinity);
  const violations = findViolations(dag, { ...claim, deadline });
  const report = reportTo(violations);
  if (claim.hyperperiod !== undefined) {
    report('hyperperiod', [], 'The result is a table that repeats, but no job has a period.');
  }
  if (violations.length > 0) return { violations };

  const { schedule, assignment } = claim;
  const placement = new Placement(dag, schedule, report);
  if (assignment) placement.checkAssignment(assignment);
  const rules = placement.rulesOf(claim);
  if (!rules || violations.length > 0) return { violations };
  // What `minimize` promises is its makespan, so the dispatcher has to reach that.
  const isMinimized = claim.status === 'optimal' || claim.gap !== undefined;
  const hasDeadline = deadline < Infinity || dag.deadline.some(Number.isFinite);
  const makespan = schedule.reduce((latest, { end }) => Math.max(latest, end), 0);
  const due = isMinimized || !hasDeadline ? makespan : deadline;
  const warning = checkDispatch(dag, rules, { schedule, deadline: due }, report);
  return warning ? { violations, warnings: [warning] } : { violations };
}

function verifyTable(dag: PeriodicDag, given: Case): Findings {
  const { claim, deadline, promisedDeadline, isRounded } = given;
  const violationsOf = (system: PeriodicDag): Violation[] =>
    checkTable(system, { ...claim, deadline, promisedDeadline }).violations;
  let violations = violationsOf(isRounded ? withSafeDigits(dag, 'up') : dag);
  if (isRounded && violations.length === 0) {
    // A larger WCET widens the room for jitter, and a later release puts off a default deadline.
    const others = violationsOf(withSafeDigits(dag, 'down'));
    violations = others.filter(({ kind }) => kind === 'jitter' || kind === 'deadline');
  }
  const report = reportTo(violations);
  if (claim.assignment && violations.length === 0) {
    new Placement(dag, claim.schedule, report).checkAssignment(claim.assignment);
  }
  if (claim.priorities?.size) {
    report('priorities', [], 'A table is run by the clock, so its result can hold no priorities.');
  }
  return { violations };
}

function reportTo(violations: Violation[]): Report {
  return (kind, jobs, message) => violations.push({ kind, message, jobs });
}
