import { edgesToDraw } from './draw/arrows.js';
import { Frame, MARGIN, roomyLaneHeight } from './draw/frame.js';
import { DEFINITIONS, drawGantt } from './draw/gantt.js';
import { type LegendEntry, legendOf, SYMBOL } from './draw/legend.js';
import { type Attributes, element, fittedText, svgImage } from './draw/markup.js';
import { shorten, textWidth, wrap } from './draw/measure.js';
import { INK, MUTED } from './draw/palette.js';
import { type Scene, tracedPath } from './draw/scene.js';
import { describePath, drawPathAlone } from './draw/worst-path.js';
import type { ChartOptions } from './options.js';

/** Markup that starts at y = 0. */
interface Block {
  readonly parts: readonly string[];
  readonly height: number;
}

const BOLD: Attributes = { fill: INK, 'font-weight': 600 };
/** The runs of a table that needs more room than there is are better seen whole. */
const WIDEST_TABLE = 1200;

export function renderSvg(scene: Scene, options: ChartOptions): string {
  const width = options.width ?? naturalWidth(scene);
  const frame = new Frame(scene, width, roomyLaneHeight(scene));
  const { edges, isComplete } = edgesToDraw(frame);
  const blocks = [
    ...(options.heading === false ? [] : [drawHeading(scene, width)]),
    { parts: drawGantt(frame), height: frame.height },
    drawLegend(legendOf(scene, isComplete && edges.length > 0), width),
  ];
  if (!isComplete) {
    const omitted = scene.edges.length - edges.length;
    const note = `${omitted} precedence arrows are left out; the .html chart shows each job's.`;
    blocks.push(drawParagraph(note, width, 11, { fill: MUTED }));
  }
  const path = tracedPath(scene);
  if (path) {
    const heading = drawParagraph(`Worst ${describePath(scene, path)}`, width, 12.5, BOLD);
    blocks.push(space(14), heading, space(4), drawPathAlone(scene, path, width));
  }
  const { parts, height } = stack([space(12), ...blocks, space(10)]);
  const title = scene.name ? `${scene.name}. ${scene.verdict}` : scene.verdict;
  return svgImage({ width, height, title }, [DEFINITIONS, ...parts]);
}

function space(height: number): Block {
  return { parts: [], height };
}

function stack(blocks: readonly Block[]): Block {
  const parts: string[] = [];
  let height = 0;
  for (const block of blocks) {
    const transform = `translate(0 ${height})`;
    if (block.parts.length > 0) parts.push(element('g', { transform }, block.parts.join('\n')));
    height += block.height;
  }
  return { parts, height };
}

/** Wide enough, within reason, for a job of the mean length to carry its name. */
function naturalWidth({ jobs, makespan, table }: Scene): number {
  if (table && jobs.length > WIDEST_TABLE) return WIDEST_TABLE;
  const work = jobs.reduce((sum, { wcet }) => sum + wcet, 0);
  const names = jobs.reduce((sum, { id }) => sum + Math.min(140, textWidth(id, 12) + 56), 0);
  const wanted = work > 0 ? (makespan / work) * names : 0;
  return Math.min(table ? WIDEST_TABLE : 2400, Math.max(720, 120 * Math.ceil(wanted / 120)));
}

function drawHeading({ name, verdict, notes }: Scene, width: number): Block {
  const title = name ? `${shorten(name, 15, width / 2)} · ${verdict}` : verdict;
  return stack([
    drawParagraph(title, width * 0.94, 14, BOLD),
    ...notes.map((note) => drawParagraph(note, width, 12, { fill: MUTED })),
    space(6),
  ]);
}

function drawParagraph(text: string, width: number, size: number, style: Attributes): Block {
  const leading = size + 6;
  const parts = wrap(text, size, width - 2 * MARGIN).map((line, index) =>
    fittedText(
      { x: MARGIN, y: (index + 1) * leading - 3, 'font-size': size, ...style },
      line,
      size,
      width - MARGIN,
    ),
  );
  return { parts, height: parts.length * leading };
}

function drawLegend(entries: readonly LegendEntry[], width: number): Block {
  let [x, y] = [MARGIN, 4];
  const parts = entries.map(({ symbol, label }) => {
    const entryWidth = Math.ceil(SYMBOL.width + 6 + textWidth(label, 11));
    if (x + entryWidth > width - MARGIN) [x, y] = [MARGIN, y + 20];
    const transform = `translate(${x} ${y})`;
    x += entryWidth + 16;
    const text = { x: SYMBOL.width + 6, y: 11, fill: MUTED, 'font-size': 11 };
    return element('g', { transform }, [
      symbol,
      fittedText(text, label, 11, textWidth(label, 11) + 12),
    ]);
  });
  return { parts, height: y + 18 };
}
