import { expect, it } from 'vitest';
import { buildScene } from '../../src/core/chart/build-scene.js';
import type { Scene } from '../../src/core/chart/draw/scene.js';
import { type GraphLayout, layOutGraph, NODE_HEIGHT } from '../../src/core/chart/graph-layout.js';
import { runGraphviz } from '../../src/node/chart/graphviz.js';
import { corpus } from '../support/corpus.js';
import { chain, solved } from './instances.js';

const WIDTH = 50;
const widthsOf = (scene: Scene) => scene.jobs.map(() => WIDTH);

function expectSound(scene: Scene, { flow, centres, paths }: GraphLayout) {
  const along = flow === 'right' ? 'x' : 'y';
  expect(centres).toHaveLength(scene.jobs.length);
  const faulty = scene.edges.filter(({ from, to }, edge) => {
    const [x, y] = paths[edge].split(/[ C]/).slice(-2).map(Number);
    const endsAtTarget = Math.hypot(x - centres[to].x, y - centres[to].y) < WIDTH;
    return !endsAtTarget || !(centres[from][along] < centres[to][along]);
  });
  expect(faulty).toEqual([]);
  const overlapping = centres.filter((a) =>
    centres.some(
      (b) => a !== b && Math.abs(a.x - b.x) < WIDTH && Math.abs(a.y - b.y) < NODE_HEIGHT,
    ),
  );
  expect(overlapping).toEqual([]);
}

it('has Graphviz lay out 2,000 jobs, and stacks them in columns when its time is up', async () => {
  const instance = corpus('large').find(({ name }) => name === 'pipelines-2000x16-1')!;
  const scene = buildScene(...(await solved({ ...instance, deadline: 1e6 })), {});
  const patient = await layOutGraph(scene, widthsOf(scene), runGraphviz, 100);
  const hurried = await layOutGraph(scene, widthsOf(scene), runGraphviz, 0);
  expectSound(scene, patient);
  expectSound(scene, hurried);
  expect(patient.centres).not.toEqual(hurried.centres);
});

it.each([3000, 5000])('lays out a chain of %i jobs', async (length) => {
  const scene = buildScene(...chain(length), {});
  expectSound(scene, await layOutGraph(scene, widthsOf(scene), runGraphviz));
});

it('turns a shallow DAG downward', async () => {
  const jobs = Array.from({ length: 30 }, (_, id) => ({ id, wcet: 1, processor: 'P' }));
  const edges = jobs.slice(1).map(({ id }) => [0, id]);
  const scene = buildScene(...(await solved({ jobs, edges, deadline: 30 })), {});
  const layout = await layOutGraph(scene, widthsOf(scene), runGraphviz, 100);
  expect(layout.flow).toBe('down');
  expectSound(scene, layout);
});
