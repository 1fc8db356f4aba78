import type { Chain, Job } from '../../model/instance.js';
import { quote } from '../../model/text.js';
import { MAX_PATH_STEPS, MAX_PATHS } from '../input/limits.js';
import type { Source } from '../input/source.js';
import type { Draft } from './draft.js';

interface Link {
  readonly from: number;
  readonly to: number;
}

export interface FlowGraph {
  readonly jobs: readonly Job[];
  /** All edges, between the positions of jobs. */
  readonly links: readonly Link[];
  /** Those that are data flow. */
  readonly flows: readonly Link[];
  /** The graph's end-to-end deadline. */
  readonly deadline?: number;
  readonly isEndToEnd: readonly boolean[];
}

/**
 * A chain for each path from a source to a sink that data flow reaches. An end-to-end deadline
 * there limits the age; at the other sinks it is the job's deadline.
 */
export function chainsAlong(
  graph: FlowGraph,
  draft: Draft,
  source: Source,
): { jobs: Job[]; chains: Chain[] } {
  const inputs = graph.jobs.map(() => new Set<number>());
  const outputs = graph.jobs.map((): number[] => []);
  for (const { from, to } of graph.links.filter((link) => link.from !== link.to)) {
    inputs[to].add(from);
    outputs[from].push(to);
  }
  const fed = new Set(graph.flows.flatMap(({ from, to }) => (from === to ? [] : to)));
  for (const job of fed) for (const next of outputs[job]) fed.add(next);

  const ends: { end: number; maxAge: number }[] = [];
  const jobs = graph.jobs.map((job, at): Job => {
    const isSink = outputs[at].length === 0;
    const { deadline = Infinity, ...rest } = job;
    const overall = isSink ? (graph.deadline ?? Infinity) : Infinity;
    if (!fed.has(at)) return overall < deadline ? { ...job, deadline: overall } : job;
    const maxAge = Math.min(overall, graph.isEndToEnd[at] ? deadline : Infinity);
    if (isSink || maxAge < Infinity) ends.push({ end: at, maxAge });
    return graph.isEndToEnd[at] ? rest : job;
  });
  if (graph.deadline !== undefined && outputs.every(({ length }) => length > 0)) {
    const cause = 'with --periodic, the deadline limits the paths to a sink, but there is no sink.';
    throw source.error('UNSUPPORTED', draft.lineOf([]), cause);
  }

  const paths = new Paths(inputs.map((set) => [...set]));
  const chains = new ChainList(jobs);
  // Those with a limit come first, since none of them may be left out.
  for (const { end, maxAge } of ends.sort(
    (a, b) => +(a.maxAge === Infinity) - +(b.maxAge === Infinity),
  )) {
    const found = paths.to(end);
    for (const path of found) chains.add(path, maxAge);
    const line = (): number | undefined => draft.lineOf(['jobs', end]);
    const fate = `with --periodic, each path from a source to ${quote(String(jobs[end].id))} is a chain`;
    const excess = `the paths exceed the limit of ${MAX_PATHS}, or take over ${MAX_PATH_STEPS} steps to list`;
    if (maxAge < Infinity && (paths.isCutShort || found.length === 0)) {
      const cause = `${fate}, but ${paths.isCutShort ? excess : 'there is none'}. List the chains in dagline's own schema.`;
      throw source.error(paths.isCutShort ? 'TOO_LARGE' : 'UNSUPPORTED', line, cause);
    }
    if (!paths.isCutShort) continue;
    source.warn(line, `${fate}, but ${excess}. The rest have no limit, and are not measured.`);
    break;
  }
  return { jobs, chains: chains.all };
}

/** Walks back from a job to the sources, within one budget for all walks. No path repeats a job. */
class Paths {
  isCutShort = false;
  private count = 0;
  private steps = 0;

  constructor(private readonly inputs: readonly (readonly number[])[]) {}

  to(end: number): number[][] {
    const found: number[][] = [];
    const trail = [{ job: end, tried: 0 }];
    const onTrail = new Set([end]);
    while (trail.length > 0 && !this.isCutShort) {
      const last = trail.at(-1)!;
      const inputs = this.inputs[last.job];
      if (inputs.length === 0) {
        this.steps += trail.length;
        if (++this.count <= MAX_PATHS) found.push(trail.map(({ job }) => job).reverse());
      }
      const job = inputs.at(last.tried++);
      if (job === undefined) onTrail.delete(trail.pop()!.job);
      else if (!onTrail.has(job)) {
        onTrail.add(job);
        trail.push({ job, tried: 0 });
      }
      this.isCutShort = this.count > MAX_PATHS || ++this.steps > MAX_PATH_STEPS;
    }
    return found;
  }
}

/** Names each chain by its ends: `camera-to-brake`, then `camera-to-brake.2`. */
class ChainList {
  readonly all: Chain[] = [];
  private readonly ids = new Set<string>();

  constructor(private readonly jobs: readonly Job[]) {}

  add(path: readonly number[], maxAge: number): void {
    const jobs = path.map((job) => this.jobs[job].id);
    const stem = `${jobs[0]}-to-${jobs.at(-1)}`;
    let id = stem;
    for (let count = 2; this.ids.has(id); count++) id = `${stem}.${count}`;
    this.ids.add(id);
    this.all.push(maxAge < Infinity ? { id, jobs, maxAge } : { id, jobs });
  }
}
