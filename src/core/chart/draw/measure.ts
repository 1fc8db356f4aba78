/** Widths in ems, a little above Helvetica's. There is no font to ask when a file is written. */
const WIDTHS: readonly (readonly [RegExp, number])[] = [
  [/[ ftijl.,:;'|!I]/, 0.28],
  [/[r"()[\]/\\-]/, 0.36],
  [/[cksvxyz]/, 0.5],
  [/[mwMW@%]/, 0.95],
  [/[A-Z&]/, 0.72],
  [/[!-~]/, 0.57],
  [/\p{M}/u, 0],
  // These are shown as six characters, such as \u001b.
  [/[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}\ufffe\uffff]/u, 3.2],
  [/[\u00a0-\u07ff]/, 0.72],
  [/\p{Extended_Pictographic}/u, 1.3],
];

/** Bold DejaVu Sans and Verdana stay within this multiple of those widths. */
const WIDEST_FONT = 1.35;
/** In ems. Narrow letters grow more than that where all letters are equally wide. */
const MONOSPACE = 0.62;

function widthOf(character: string): number {
  return WIDTHS.find(([pattern]) => pattern.test(character))?.[1] ?? 1;
}

/** About how many pixels wide `text` is at this font size. */
export function textWidth(text: string, size: number): number {
  let ems = 0;
  for (const character of text) ems += widthOf(character);
  return ems * size;
}

/**
 * The length to force on `text`, if a wide font could carry it beyond `room`. The reader's machine
 * picks the font, and may have none like Helvetica.
 */
export function forcedLength(text: string, size: number, room: number): number | undefined {
  const width = textWidth(text, size);
  const widest = Math.max(WIDEST_FONT * width, MONOSPACE * size * text.length);
  return widest > room ? Math.min(width, room) : undefined;
}

/** `text`, cut short with an ellipsis if it is wider than `width`. */
export function shorten(text: string, size: number, width: number): string {
  let ems = 0;
  let kept = '';
  for (const character of text) {
    ems += widthOf(character);
    if (ems * size > width + 1e-6) return `${kept}…`;
    if ((ems + 1) * size <= width) kept += character;
  }
  return text;
}

/** Breaks `text` at spaces into lines no wider than `width`. */
export function wrap(text: string, size: number, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && textWidth(longer, size) <= width) lines[lines.length - 1] = longer;
    else lines.push(shorten(word, size, width));
  }
  return lines;
}
