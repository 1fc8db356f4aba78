import { indexInstance } from '../model/index-instance.js';
import type { Edge, Instance, Job, Processor } from '../model/instance.js';
import { quote } from '../model/text.js';
import { Random } from '../support/random.js';
import { automotive } from './automotive.js';
import { type DagShape, type GenerateOptions, type Recipe, recipeOf, refuse } from './options.js';
import { erdosRenyi, forkJoin, layered, type Link, pipelines } from './shapes.js';
import { deadlineAt, simpleBound } from './tightness.js';

/** Each aspect draws from its own stream, so that changing one leaves the others as they were. */
const STREAMS = { graph: 0, wcets: 1, pins: 2, transfers: 3 };

/** A random instance. The same options give the same instance on every machine, in every release. */
export function generate(options: GenerateOptions): Instance {
  const recipe = recipeOf(options);
  const { shape } = recipe;
  const name = `${shape}-${recipe.jobs}x${recipe.processors}-${recipe.seed}`;
  return { name, ...(shape === 'automotive' ? automotive(recipe) : drawDag(recipe, shape)) };
}

function drawDag(recipe: Recipe, shape: DagShape): Instance {
  const processors = listProcessors(recipe);
  const jobs = drawJobs(recipe, processors);
  const edges = drawEdges(recipe, shape, jobs);
  // All times are whole numbers, so they are ticks already.
  const bound = simpleBound({ ...indexInstance({ processors, jobs, edges }), horizon: Infinity });
  return { deadline: deadlineAt(recipe.tightness, bound), processors, jobs, edges };
}

function listProcessors({ processors, nonPreemptive }: Recipe): Processor[] {
  const ids = Array.from({ length: processors }, (_, index) => `P${index + 1}`);
  const named = new Set(nonPreemptive === 'all' ? ids : nonPreemptive);
  const list = ids.map((id) => (named.delete(id) ? { id, preemptive: false } : { id }));
  for (const id of named) {
    refuse('nonPreemptive', `there is no processor ${quote(id)}; they are P1 to P${processors}.`);
  }
  return list;
}

function drawJobs(recipe: Recipe, processors: readonly Processor[]): Job[] {
  const { seed, choice, minWcet, maxWcet } = recipe;
  const wcets = new Random(seed, STREAMS.wcets);
  const pins = new Random(seed, STREAMS.pins);
  const drawWcet = (): number => wcets.between(minWcet, maxWcet);
  return Array.from({ length: recipe.jobs }, (_, index) => {
    const id = `j${index + 1}`;
    if (choice === 'pinned') {
      return { id, wcet: drawWcet(), processor: processors[pins.below(processors.length)].id };
    }
    const common = choice === 'identical' ? drawWcet() : undefined;
    const options = processors.map(({ id }) => ({ processor: id, wcet: common ?? drawWcet() }));
    return { id, options };
  });
}

function drawEdges(recipe: Recipe, shape: DagShape, jobs: readonly Job[]): Edge[] {
  const transfers = new Random(recipe.seed, STREAMS.transfers);
  return drawLinks(recipe, shape).map((link) => {
    const [from, to] = [jobs[link[0]].id, jobs[link[1]].id];
    if (recipe.maxTransfer === 0) return [from, to];
    return { from, to, transfer: transfers.between(0, recipe.maxTransfer) };
  });
}

function drawLinks({ jobs, width, edges, seed }: Recipe, shape: DagShape): Link[] {
  const random = new Random(seed, STREAMS.graph);
  switch (shape) {
    case 'layered':
      return layered(jobs, width, random);
    case 'fork-join':
      return forkJoin(jobs, width, random);
    case 'erdos-renyi':
      return erdosRenyi(jobs, edges, random);
    case 'pipelines':
      return pipelines(jobs, width, random);
  }
}
