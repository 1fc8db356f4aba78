import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Instance, Name } from '../../dist/index.js';
import { edgeObject } from '../../dist/core/model/instance.js';
import type { Finish } from '../race.js';

export interface Task {
  /** A job shop: pinned jobs with whole WCETs, and edges without delays. */
  readonly instance: Instance;
  readonly timeLimit: number;
}

// The package is no dependency, so the part of it that is used is declared here.
interface Expression {
  plus(value: number): Expression;
  le(other: Expression): unknown;
}

interface Model {
  newIntVar(least: number, most: number, name: string): Expression;
  newFixedSizeIntervalVar(start: Expression, size: number, name: string): unknown;
  add(constraint: unknown): void;
  addNoOverlap(intervals: unknown[]): void;
  addMaxEquality(target: Expression, expressions: Expression[]): void;
  minimize(objective: Expression): void;
}

interface Library {
  CpModel: new () => Model;
  CpSolver: new () => {
    solve(model: Model, parameters: object): Promise<unknown>;
    statusName(status: unknown): string;
    objectiveValue(): number;
    readonly wallTime: number;
  };
}

/** The standard model: an interval for each job, and no overlap on each processor. */
function buildModel(model: Model, { jobs, edges = [] }: Instance): Model {
  const horizon = jobs.reduce((sum, { wcet }) => sum + wcet!, 0);
  const starts = new Map<Name, Expression>();
  const ends = new Map<Name, Expression>();
  const intervals = new Map<Name, unknown[]>(jobs.map(({ processor }) => [processor!, []]));
  for (const { id, wcet, processor } of jobs) {
    const start = model.newIntVar(0, horizon, `start ${id}`);
    starts.set(id, start);
    ends.set(id, start.plus(wcet!));
    intervals.get(processor!)!.push(model.newFixedSizeIntervalVar(start, wcet!, `${id}`));
  }
  for (const onOneProcessor of intervals.values()) model.addNoOverlap(onOneProcessor);
  const lastEnds = new Map(ends);
  for (const { from, to } of edges.map(edgeObject)) {
    model.add(ends.get(from)!.le(starts.get(to)!));
    lastEnds.delete(from);
  }
  const makespan = model.newIntVar(0, horizon, 'makespan');
  model.addMaxEquality(makespan, [...lastEnds.values()]);
  model.minimize(makespan);
  return model;
}

async function solve(packageFolder: string, { instance, timeLimit }: Task): Promise<Finish> {
  const entry = createRequire(join(packageFolder, 'package.json')).resolve('or-tools-wasm/cp-sat');
  const { CpModel, CpSolver } = (await import(pathToFileURL(entry).href)) as Library;
  const solver = new CpSolver();
  const model = buildModel(new CpModel(), instance);
  const parameters = { numSearchWorkers: 1, maxTimeInSeconds: timeLimit };
  const status = solver.statusName(await solver.solve(model, parameters));
  if (!['OPTIMAL', 'FEASIBLE', 'UNKNOWN'].includes(status)) {
    throw new Error(`CP-SAT calls ${instance.name} ${status}.`);
  }
  return {
    makespan: status === 'UNKNOWN' ? Infinity : solver.objectiveValue(),
    isProved: status === 'OPTIMAL',
    seconds: solver.wallTime,
  };
}

process.on('disconnect', () => process.exit());
process.on('message', (task: Task) => {
  void solve(process.argv[2], task).then((finish) => process.send!(finish));
});
