import { whyTooLarge } from '../ilp/size.js';
import type { SolverName } from '../model/result.js';
import { dispatch, meetsDeadlines, type Timetable } from '../schedule/dispatch.js';
import { improveByPasses } from '../schedule/heuristics.js';
import { BACKEND_NAMES, type Backends, requireBackend } from './backends.js';
import type { Finding, Task } from './engine.js';
import { decide, type Decision } from './ilp-decision.js';
import type { MilpSolver } from './milp.js';

const WASM_BYTES = 2 * 2 ** 30;
const MAX_NATIVE_BYTES = 16 * 2 ** 30;

/** What a probe below the best makespan may cost before `minimize` tries an easier one. */
const PROBE_NODES = 300;
/** Halving ends once the open range is this small a part of the makespan. */
const FINEST_STEP = 1e-3;

/**
 * The paper's method, on whichever solver the settings name or `auto` prefers. Its bounds are mere
 * claims: only `runConfirmedIlp` may turn them into a verdict.
 */
export async function runIlp(task: Task): Promise<Finding> {
  const { backends, problem, settings, lowerBound } = task;
  const refusalOf = (name: SolverName): string | undefined =>
    whyTooLarge(problem, settings.formulation, memoryOf(backends, name));
  const candidates = candidatesFor(backends, settings.solver);
  const solver = candidates.find((name) => refusalOf(name) === undefined);
  if (solver === undefined) {
    return { lowerBound, failure: { kind: 'too-large', message: refusalOf(candidates[0])! } };
  }

  let finding: Finding = { lowerBound, solver };
  const learn = (news: Partial<Finding>): void => {
    finding = { ...finding, ...news };
  };
  try {
    const solve = await backends.loadSolver(solver);
    if (task.goal === 'check') {
      learn(newsOf(decide(task, solve, task.limit, Infinity), task.limit));
    } else {
      for (const news of minimizeByHalving(task, solve)) {
        learn(news);
        task.onFinding(finding);
      }
    }
  } catch (error) {
    const cause = error instanceof Error ? error.message : String(error);
    const message = `The solver ${solver} failed: ${cause.split('\n')[0].replace(/\.$/, '')}.`;
    learn({ failure: { kind: 'solver-failed', message } });
  }
  return finding;
}

function candidatesFor(backends: Backends, solver: SolverName | 'auto'): SolverName[] {
  if (solver !== 'auto') return [solver];
  const present = BACKEND_NAMES.filter((name) => name !== 'search').filter(
    (name) => !backends.absenceOf(name),
  );
  if (present.length === 0) requireBackend(backends, 'wasm');
  return present;
}

function memoryOf(backends: Backends, solver: SolverName): number {
  return Math.min(backends.memoryBytes() / 2, solver === 'wasm' ? WASM_BYTES : MAX_NATIVE_BYTES);
}

function newsOf(decision: Decision, limit: number): Partial<Finding> {
  if (decision.status === 'feasible') return { plan: decision.timetable };
  return decision.status === 'infeasible' ? { lowerBound: limit + 1 } : {};
}

/**
 * Asks for one deadline after another, since a model is far tighter for a given deadline than for a
 * range of them. It also means that no bound rests on a solver's objective value or gap.
 */
function* minimizeByHalving(task: Task, solve: MilpSolver): Generator<Partial<Finding>> {
  const { problem, hint, endsAt } = task;
  let { lowerBound } = task;
  let best: Timetable = dispatch(problem, hint.order, hint.option);
  if (!meetsDeadlines(best, task.limit) || best.makespan <= lowerBound) {
    const decision = decide(task, solve, task.limit, Infinity);
    yield newsOf(decision, task.limit);
    if (decision.status !== 'feasible') return;
    best = decision.timetable;
  }

  // Every deadline below this one was either refuted or too hard for a probe.
  let untried = lowerBound;
  while (lowerBound < best.makespan && performance.now() < endsAt) {
    const highest = best.makespan - 1;
    const isLast = highest - untried <= FINEST_STEP * highest;
    const limit = isLast ? highest : Math.floor((untried + highest + 1) / 2);
    const decision = decide(task, solve, limit, limit === highest ? Infinity : PROBE_NODES);
    if (decision.status === 'feasible') {
      best = improveByPasses(problem, decision.timetable, limit, () => performance.now() >= endsAt);
      if (best.makespan < lowerBound) throw new Error('it ruled out a schedule that exists');
      yield { plan: best };
      continue;
    }
    if (decision.status === 'stopped' && limit === highest) return;
    untried = limit + 1;
    if (decision.status === 'infeasible') yield { lowerBound: (lowerBound = untried) };
  }
}
