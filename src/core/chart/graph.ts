import { arrowStyle } from './draw/arrows.js';
import { CONFLICT_OUTLINE, HATCH, PLAIN_OUTLINE } from './draw/boxes.js';
import { element, fittedText } from './draw/markup.js';
import { shorten, textWidth } from './draw/measure.js';
import { INK, laneTint } from './draw/palette.js';
import { isConflictEdge, isLate, type Scene } from './draw/scene.js';
import { layOutGraph, NODE_HEIGHT } from './graph-layout.js';
import type { Graphviz } from './host.js';

/** A browser cannot pan a larger drawing smoothly. */
export const MAX_GRAPH_JOBS = 10_000;
export const MAX_GRAPH_EDGES = 30_000;
const MANY_EDGES = 300;
const LONGEST_LABEL = 170;

/** The DAG as SVG: a group of edges and a group of nodes, each in the order of the scene. */
export async function drawGraph(scene: Scene, runGraphviz: Graphviz): Promise<string | undefined> {
  if (scene.jobs.length > MAX_GRAPH_JOBS || scene.edges.length > MAX_GRAPH_EDGES) return undefined;
  const labels = scene.jobs.map(({ id }) => shorten(id, 12, LONGEST_LABEL));
  const widths = labels.map((label) => Math.max(36, Math.ceil(textWidth(label, 12)) + 16));
  const { flow, centres, paths } = await layOutGraph(scene, widths, runGraphviz);
  const hasConflict = scene.jobs.some(({ inConflict }) => inConflict);

  const edges = scene.edges.map((edge, index) => {
    const style = arrowStyle(isConflictEdge(scene, edge) ? 'conflict' : 'plain');
    const { stroke, 'stroke-width': width, 'marker-end': head } = style;
    return element('path', { d: paths[index], stroke, 'stroke-width': width, 'marker-end': head });
  });
  const nodes = scene.jobs.map((job, index) => {
    const [{ x, y }, width] = [centres[index], widths[index]];
    const box = { x: x - width / 2, y: y - NODE_HEIGHT / 2, width, height: NODE_HEIGHT, rx: 5 };
    const paint = isLate(scene, job)
      ? { fill: HATCH }
      : { fill: laneTint(job.lane), 'fill-opacity': hasConflict && !job.inConflict ? 0.4 : 1 };
    const outline = job.inConflict ? CONFLICT_OUTLINE : PLAIN_OUTLINE;
    return element('g', { 'data-job': index }, [
      element('rect', { ...box, ...paint, ...outline }),
      fittedText({ x, y: y + 4 }, labels[index], 12, width),
    ]);
  });
  return [
    element(
      'g',
      {
        id: 'edges',
        'data-flow': flow,
        opacity: edges.length > MANY_EDGES ? 0.45 : 0.8,
        fill: 'none',
      },
      edges,
    ),
    element('g', { id: 'nodes', fill: INK, 'text-anchor': 'middle' }, nodes),
  ].join('\n');
}
