export const INK = '#1c2430';
export const MUTED = '#5b6573';
export const GRID = '#dfe3e8';
export const BAND = '#f5f6f8';
/** Okabe and Ito's vermilion, darkened for text. It marks deadlines and what misses them. */
export const ALERT = '#b83c00';

/** For lines and markers: Okabe and Ito's colours, which stay apart under colour blindness. */
export const SERIES = ['#0072b2', '#e69f00', '#009e73', '#cc79a7', '#56b4e9', '#d55e00', '#000000'];

/** One for each of `SERIES`, so that lines also stay apart in black and white. */
export const DASHES = ['none', '7 3', '2 3', '9 3 2 3', '4 4', '12 4', '2 2 2 6'];

/** For boxes: tints of the same colours that are light enough to carry text in `INK`. */
export const TINTS = ['#a6d3f0', '#f7d78f', '#9fdcc6', '#e8bfd7', '#f6f0a4', '#c9cfd8'];

/** For the periods of a table, of which an engine control has nine. */
export const PERIOD_TINTS = [...TINTS, '#f5b79c', '#c7e29a', '#c5bdf2', '#dcc7a8'];

/** The worst path of a chain. */
export const PATH = '#6f2da8';
export const PAST_DEADLINE = '#fdf0ea';
export const PREDECESSOR = '#0072b2';
export const SUCCESSOR = '#a85f00';

export function laneTint(lane: number): string {
  return TINTS[lane % TINTS.length];
}
