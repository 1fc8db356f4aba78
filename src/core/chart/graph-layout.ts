import { rounded } from './draw/markup.js';
import type { Scene } from './draw/scene.js';
import type { Graphviz } from './host.js';

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface GraphLayout {
  /** Where the edges point. */
  readonly flow: 'right' | 'down';
  /** For each job. */
  readonly centres: readonly Point[];
  /** For each edge, as SVG path data. */
  readonly paths: readonly string[];
}

export const NODE_HEIGHT = 24;
const COLUMN_GAP = 44;
const ROW_GAP = 10;
const PANE_WIDTH = 1000;
const PANE_ASPECT = 2.8;
const POINTS_PER_INCH = 72;

/**
 * Graphviz adds a hidden node wherever an edge passes a column, and its time grows faster than
 * their number. Beyond these bounds it is not worth waiting for.
 */
const MAX_GRAPHVIZ_JOBS = 3000;
const MAX_GRAPHVIZ_SPANS = 8000;
const GRAPHVIZ_SECONDS = 15;
/** Larger graphs get fewer rounds of polish. */
const MAX_POLISHED_SPANS = 600;

/** `widths` are those of the jobs' nodes. */
export async function layOutGraph(
  scene: Scene,
  widths: readonly number[],
  runGraphviz: Graphviz,
  seconds = GRAPHVIZ_SECONDS,
): Promise<GraphLayout> {
  const columns = columnsOf(scene);
  const spans = scene.edges.reduce((sum, { from, to }) => sum + columns[to] - columns[from], 0);
  if (widths.length <= MAX_GRAPHVIZ_JOBS && spans <= MAX_GRAPHVIZ_SPANS) {
    const flow = flowFor(widths, columns);
    const dot = dotOf(scene, widths, flow, spans <= MAX_POLISHED_SPANS);
    const output = await runGraphviz(dot, seconds);
    const layout = output && parsePlain(scene, output);
    if (layout) return { flow, ...layout };
  }
  return stackInColumns(scene, widths, columns);
}

/** To the right, like time, unless a shallow DAG fits the page's wide pane far better downward. */
function flowFor(widths: readonly number[], columns: readonly number[]): GraphLayout['flow'] {
  const counts: number[] = [];
  for (const column of columns) counts[column] = (counts[column] ?? 0) + 1;
  const breadth = counts.reduce((most, count) => Math.max(most, count), 0);
  const width = widths.reduce((sum, each) => sum + each, 0) / widths.length;
  const paneFor = (across: number, down: number): number => Math.max(across, down * PANE_ASPECT);
  const right = paneFor(counts.length * (width + COLUMN_GAP), breadth * (NODE_HEIGHT + ROW_GAP));
  const down = paneFor(breadth * (width + ROW_GAP), counts.length * (NODE_HEIGHT + COLUMN_GAP));
  return right > PANE_WIDTH && right > 1.3 * down ? 'down' : 'right';
}

/** For each job, the most edges on a path to it. */
function columnsOf({ jobs, edges }: Scene): number[] {
  const successors = jobs.map((): number[] => []);
  const waitingFor = jobs.map(() => 0);
  for (const { from, to } of edges) {
    successors[from].push(to);
    waitingFor[to]++;
  }
  const columns = jobs.map(() => 0);
  const order = [...jobs.keys()].filter((job) => waitingFor[job] === 0);
  for (const job of order) {
    for (const successor of successors[job]) {
      columns[successor] = Math.max(columns[successor], columns[job] + 1);
      if (--waitingFor[successor] === 0) order.push(successor);
    }
  }
  return columns;
}

/** Graphviz sees only numbers, so no name can upset it. */
function dotOf(
  scene: Scene,
  widths: readonly number[],
  flow: GraphLayout['flow'],
  isPolished: boolean,
): string {
  const inches = (points: number): string => (points / POINTS_PER_INCH).toFixed(3);
  return [
    // Graphviz's y grows upward, so its "bottom to top" runs down the screen.
    `digraph { rankdir=${flow === 'down' ? 'BT' : 'LR'}`,
    `ranksep=${inches(COLUMN_GAP)}; nodesep=${inches(ROW_GAP)}`,
    isPolished ? '' : 'nslimit=0.5; nslimit1=1; mclimit=0.3',
    `node [shape=box, fixedsize=true, label="", height=${inches(NODE_HEIGHT)}]`,
    'edge [arrowhead=none]',
    ...widths.map((width, job) => `${job} [width=${inches(width)}]`),
    ...scene.edges.map(({ from, to }) => `${from} -> ${to}`),
    '}',
  ].join('\n');
}

/** Graphviz's "plain" output has a line for the graph and for each node and edge, in inches. */
function parsePlain(scene: Scene, output: string): Omit<GraphLayout, 'flow'> | undefined {
  const points = (inches: number): number => rounded(inches * POINTS_PER_INCH);
  const centres: Point[] = [];
  const curves = new Map<string, string>();
  for (const line of output.split('\n')) {
    const [kind, ...words] = line.split(' ');
    const numbers = words.map(Number);
    if (kind === 'node') centres[numbers[0]] = { x: points(numbers[1]), y: points(numbers[2]) };
    if (kind === 'edge') {
      const [x, y, ...rest] = numbers.slice(3, 3 + 2 * numbers[2]).map(points);
      curves.set(`${words[0]} ${words[1]}`, `M${x} ${y}C${rest.join(' ')}`);
    }
  }
  const paths = scene.edges.map(({ from, to }) => curves.get(`${from} ${to}`));
  // Graphviz leaves out an edge that it cannot route, which would show a different DAG.
  return paths.every((path) => path !== undefined) ? { centres, paths } : undefined;
}

/** A layout in near-linear time. Edges take the direct way, and may pass behind other jobs. */
function stackInColumns(
  { jobs, edges }: Scene,
  widths: readonly number[],
  columns: readonly number[],
): GraphLayout {
  const stacks: number[][] = [];
  columns.forEach((column, job) => (stacks[column] ??= []).push(job));
  const predecessors = jobs.map((): number[] => []);
  for (const { from, to } of edges) predecessors[to].push(from);

  const pitch = NODE_HEIGHT + ROW_GAP;
  const height = pitch * Math.max(0, ...stacks.map(({ length }) => length));
  const centres = new Array<Point>(jobs.length);
  let left = 0;
  for (const stack of stacks) {
    const width = Math.max(...stack.map((job) => widths[job]));
    const top = (height - pitch * (stack.length - 1)) / 2;
    const pull = (job: number): number =>
      predecessors[job].reduce((sum, from) => sum + centres[from].y / predecessors[job].length, 0);
    stack
      .map((job) => ({ job, y: pull(job) }))
      .sort((a, b) => a.y - b.y)
      .forEach(({ job }, row) => (centres[job] = { x: left + width / 2, y: top + row * pitch }));
    left += width + 2 * COLUMN_GAP;
  }
  const paths = edges.map(({ from, to }) => {
    const [x1, y1] = [centres[from].x + widths[from] / 2, centres[from].y];
    const [x2, y2] = [centres[to].x - widths[to] / 2, centres[to].y];
    return `M${x1} ${y1}C${x1 + COLUMN_GAP} ${y1} ${x2 - COLUMN_GAP} ${y2} ${x2} ${y2}`;
  });
  return { flow: 'right', centres, paths };
}
