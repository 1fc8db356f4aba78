import { type Dag, zeros } from './dag.js';
import { DaglineError } from './errors.js';
import { listSome, quote } from './text.js';

type Graph = Pick<Dag, 'jobIds' | 'edgeFrom' | 'edgeTo' | 'incoming' | 'outgoing'>;

/** Kahn's algorithm. Throws an error that lists a cycle if there is one. */
export function topologicalOrder(graph: Graph): number[] {
  const { jobIds, edgeTo, incoming, outgoing } = graph;
  const waitingFor = zeros(jobIds.length);
  const order: number[] = [];
  for (let job = 0; job < jobIds.length; job++) {
    waitingFor[job] = incoming.first[job + 1] - incoming.first[job];
    if (waitingFor[job] === 0) order.push(job);
  }
  for (const job of order) {
    for (let at = outgoing.first[job]; at < outgoing.first[job + 1]; at++) {
      const successor = edgeTo[outgoing.items[at]];
      if (--waitingFor[successor] === 0) order.push(successor);
    }
  }
  if (order.length === jobIds.length) return order;
  const names = findCycle(graph, waitingFor).map((job) => quote(jobIds[job]));
  throw new DaglineError('CYCLE', `The edges form a cycle: ${listSome(names, ' → ', 30)}.`);
}

/** Every job still waiting has a predecessor that is too, so walking back must close a loop. */
function findCycle({ edgeFrom, incoming }: Graph, waitingFor: readonly number[]): number[] {
  const walked = new Set<number>();
  let job = waitingFor.findIndex((count) => count > 0);
  while (!walked.has(job)) {
    walked.add(job);
    let at = incoming.first[job];
    while (waitingFor[edgeFrom[incoming.items[at]]] === 0) at++;
    job = edgeFrom[incoming.items[at]];
  }
  const walk = [...walked];
  return [...walk.slice(walk.indexOf(job)), job].reverse();
}
