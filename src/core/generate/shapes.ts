import type { Random } from '../support/random.js';

/** An edge between jobs numbered from 0. It always leads to the higher number. */
export type Link = readonly [from: number, to: number];

const MOST_PREDECESSORS = 3;
/** One block in so many is two blocks in a row, and not a fork. */
const SERIES_ODDS = 4;
/** One job in so many also feeds a neighbouring pipeline. */
const CROSSING_ODDS = 10;

/** Layers of `width` jobs, give or take a third. A job follows a few of the layer before. */
export function layered(jobs: number, width: number, random: Random): Link[] {
  const links: Link[] = [];
  const spread = Math.floor(width / 3);
  let previous = 0;
  let first = 0;
  while (first < jobs) {
    const end = Math.min(jobs, first + random.between(width - spread, width + spread));
    const candidates = first - previous;
    for (let job = first; job < end; job++) {
      const count = Math.min(candidates, random.between(1, MOST_PREDECESSORS));
      for (const offset of random.sample(count, candidates)) links.push([previous + offset, job]);
    }
    [previous, first] = [first, end];
  }
  return links;
}

/** A fork of 2 to `width` branches and their join. Each branch is built in the same way. */
export function forkJoin(jobs: number, width: number, random: Random): Link[] {
  const links: Link[] = [];
  // A block is a range of jobs, of which the first is its only source and the last its only sink.
  const blocks = [[0, jobs - 1]];
  for (const [first, last] of blocks) {
    const inner = last - first - 1;
    if (inner < 2) {
      for (let job = first; job < last; job++) links.push([job, job + 1]);
    } else if (blocks.length > 1 && random.oneIn(SERIES_ODDS)) {
      const cut = random.between(first, last - 1);
      links.push([cut, cut + 1]);
      blocks.push([first, cut], [cut + 1, last]);
    } else {
      const branches = random.between(2, Math.min(width, inner));
      let start = first + 1;
      for (const offset of [...random.sample(branches - 1, inner - 1), inner - 1]) {
        const end = first + 1 + offset;
        links.push([first, start], [end, last]);
        blocks.push([start, end]);
        start = end + 1;
      }
    }
  }
  return links;
}

export function pairsAmong(jobs: number): number {
  return (jobs * (jobs - 1)) / 2;
}

/** Erdős and Rényi's G(n, M): every set of so many edges is equally likely. */
export function erdosRenyi(jobs: number, edges: number, random: Random): Link[] {
  let to = 1;
  return random.sample(edges, pairsAmong(jobs)).map((pair) => {
    while (pair >= pairsAmong(to + 1)) to++;
    return [pair - pairsAmong(to), to];
  });
}

/** `width` chains side by side. Now and then a job also feeds the next stage of the next chain. */
export function pipelines(jobs: number, width: number, random: Random): Link[] {
  const links: Link[] = [];
  for (let job = 0; job + width < jobs; job++) {
    links.push([job, job + width]);
    const chain = job % width;
    const neighbour = job - chain + width + ((chain + 1) % width);
    if (random.oneIn(CROSSING_ODDS) && width > 1 && neighbour < jobs) links.push([job, neighbour]);
  }
  return links;
}
