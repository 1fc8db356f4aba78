import type { Frame } from './frame.js';
import { type Attributes, element, rounded } from './markup.js';
import { INK, MUTED, PATH, PREDECESSOR, SUCCESSOR } from './palette.js';
import { isConflictEdge, type Piece, type Scene, type SceneEdge } from './scene.js';

/** More arrows than this hide the schedule, and none of them can be followed. */
const MAX_ARROWS = 120;
/** Beyond this many, arrows are drawn fainter. */
const FEW_ARROWS = 25;

const COLOURS = {
  plain: MUTED,
  conflict: INK,
  predecessor: PREDECESSOR,
  successor: SUCCESSOR,
  path: PATH,
};
export type ArrowKind = keyof typeof COLOURS;

/** How much later than its jobs each end of an arrow is drawn. */
interface Shifts {
  readonly tail: number;
  readonly head: number;
}

export const ARROW_MARKERS = Object.entries(COLOURS).flatMap(([kind, fill]) => {
  const marker = { markerUnits: 'userSpaceOnUse', overflow: 'visible', orient: 'auto', fill };
  const head = element('path', { d: 'M0.5 0L-6 2.8V-2.8Z' });
  return [
    element('marker', { id: `dagline-${kind}-head`, ...marker }, head),
    element('marker', { id: `dagline-${kind}-tail`, ...marker }, element('circle', { r: 1.8 })),
  ];
});

export function arrowStyle(kind: ArrowKind): Attributes {
  return {
    fill: 'none',
    stroke: COLOURS[kind],
    'stroke-width': kind === 'plain' ? 1 : 1.5,
    'stroke-dasharray': kind === 'plain' ? '2 2' : undefined,
    'marker-start': `url(#dagline-${kind}-tail)`,
    'marker-end': `url(#dagline-${kind}-head)`,
  };
}

/** The edges that touch the window; if they are too many, only those of the conflict. */
export function edgesToDraw(frame: Frame): { edges: SceneEdge[]; isComplete: boolean } {
  const { scene } = frame;
  const all = scene.edges.filter(
    ({ from, to }) => frame.shows(scene.jobs[from].end) || frame.shows(scene.jobs[to].start),
  );
  if (all.length <= MAX_ARROWS) return { edges: all, isComplete: true };
  const conflict = all.filter((edge) => isConflictEdge(scene, edge));
  return { edges: conflict.length <= MAX_ARROWS ? conflict : [], isComplete: false };
}

export function drawPrecedence(frame: Frame): string {
  const { edges } = edgesToDraw(frame);
  const conflict = edges.filter((edge) => isConflictEdge(frame.scene, edge));
  const plain = edges.filter((edge) => !isConflictEdge(frame.scene, edge));
  const opacity = edges.length > FEW_ARROWS ? 0.75 : undefined;
  return (
    element('g', { opacity }, drawArrows(frame, plain, 'plain')) +
    drawArrows(frame, conflict, 'conflict')
  );
}

export function drawArrows(frame: Frame, edges: readonly SceneEdge[], kind: ArrowKind): string {
  const [x, width, height] = [frame.left - 4, frame.right - frame.left + 8, frame.bottom];
  const viewBox = [x, 0, width, height].map(rounded).join(' ');
  const paths = edges.flatMap((edge) =>
    shiftsOf(frame.scene, edge).map((shifts) =>
      element('path', { d: arrowPath(frame, edge, shifts) }),
    ),
  );
  // An inner viewport cuts off the arrows that leave the window.
  return element('svg', { x, width, height, viewBox, ...arrowStyle(kind) }, paths);
}

/** An arrow into the next hyperperiod is drawn twice: as it leaves, and as it comes in again. */
function shiftsOf({ jobs, table }: Scene, { from, to }: SceneEdge): Shifts[] {
  if (!table || jobs[to].start >= jobs[from].end) return [{ tail: 0, head: 0 }];
  return [
    { tail: 0, head: table.hyperperiod },
    { tail: -table.hyperperiod, head: 0 },
  ];
}

function arrowPath(frame: Frame, edge: SceneEdge, { tail, head }: Shifts): string {
  const [from, to] = [frame.scene.jobs[edge.from], frame.scene.jobs[edge.to]];
  // On the very corner, an arrow could as well belong to the neighbouring box.
  const inset = ({ start, end }: Piece): number => Math.min(7, (frame.x(end) - frame.x(start)) / 3);
  const x1 = frame.x(from.end + tail) - inset(from.pieces[from.pieces.length - 1]);
  const x2 = frame.x(to.start + head) + inset(to.pieces[0]);
  const direction = Math.sign(to.lane - from.lane);
  const side = (lane: number, isBelow: boolean, isInstant = false): number => {
    const [top, bottom] = [frame.boxTop(lane), frame.boxTop(lane) + frame.boxHeight];
    if (isInstant) return bottom + (isBelow ? 5 : -5);
    return isBelow ? bottom : top;
  };
  const y1 = side(from.lane, direction > 0, from.wcet === 0);
  const y2 = side(to.lane, direction < 0, to.wcet === 0);
  const gap = frame.laneHeight - frame.boxHeight;
  const lean = Math.min((x2 - x1) / 6, 12);
  const start = `M${rounded(x1)} ${rounded(y1)}`;
  const curve = (firstY: number, secondY: number): string =>
    `C${[x1 + lean, firstY, x2 - lean, secondY, x2, y2].map(rounded).join(' ')}`;
  if (direction === 0) {
    const crest = frame.boxTop(from.lane) - Math.min(gap * 0.55, 9 + (x2 - x1) / 12);
    return start + curve(crest, crest);
  }
  // It crosses lanes at a right angle and travels between them, where it strikes out no name.
  const lastLane = to.lane - direction;
  const turn = lastLane === from.lane ? y1 : side(lastLane, direction > 0);
  const bend = gap * 0.6 * direction;
  return `${start}${turn === y1 ? '' : `V${rounded(turn)}`}${curve(turn + bend, y2 - bend)}`;
}
