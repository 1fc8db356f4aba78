import { INK, PREDECESSOR, SUCCESSOR } from '../draw/palette.js';
import { edgesAt, type Scene, type SceneEdge } from '../draw/scene.js';

/** In pixels from the view's top left corner. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

/** One of the two pictures. Jobs are indices into the scene. */
export interface View {
  readonly canvas: SVGSVGElement;
  jobAt(point: Point, target: Element): number | undefined;
  /** The job that an arrow key leads to; one of `direction`'s parts is ±1, and the other 0. */
  neighbour(job: number, direction: Point): number | undefined;
  highlight(focus: Focus | undefined): void;
  /** Pans, and zooms if need be, until the job can be seen. */
  reveal(job: number): void;
  zoom(factor: number, around?: Point): void;
  pan(by: Point): void;
  fit(): void;
}

/** The highlighted job and the edges at it. */
export interface Focus {
  readonly job: number;
  readonly incoming: readonly SceneEdge[];
  readonly outgoing: readonly SceneEdge[];
}

export const ROLE_COLOURS = { predecessor: PREDECESSOR, successor: SUCCESSOR, self: INK };
export type Role = keyof typeof ROLE_COLOURS;

export function focusOn(scene: Scene, job: number): Focus {
  const edges = edgesAt(scene, job);
  const incoming = edges.filter(({ to }) => to === job);
  return { job, incoming, outgoing: edges.filter(({ from }) => from === job) };
}

/** The job itself comes last, to be drawn on top. */
export function rolesIn({ job, incoming, outgoing }: Focus): { job: number; role: Role }[] {
  return [
    ...incoming.map(({ from }) => ({ job: from, role: 'predecessor' as const })),
    ...outgoing.map(({ to }) => ({ job: to, role: 'successor' as const })),
    { job, role: 'self' },
  ];
}

/** The candidate with the least finite distance. */
export function nearest(
  candidates: Iterable<number>,
  distance: (job: number) => number,
): number | undefined {
  let best: number | undefined;
  let least = Infinity;
  for (const job of candidates) {
    const value = distance(job);
    if (value < least) [best, least] = [job, value];
  }
  return best;
}
