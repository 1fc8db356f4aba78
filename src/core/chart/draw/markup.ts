import { forcedLength } from './measure.js';

export type Attributes = Record<string, string | number | undefined>;

export const FONT_FAMILY = 'Helvetica, Arial, sans-serif';

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
/** XML forbids most of these, and the others could break or reorder a line. */
const UNSHOWABLE = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\u202a-\u202e\u2066-\u2069\ufffe\uffff]/gu;

/** Any string as the text, or the attribute value, of an SVG or HTML element. */
export function escapeText(text: string): string {
  return text
    .replace(UNSHOWABLE, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)
    .replace(/[&<>"]/g, (character) => ENTITIES[character]);
}

/** A coordinate, without digits that no screen or printer shows. */
export function rounded(pixels: number): number {
  return Math.round(pixels * 100) / 100;
}

/** An element around children that are markup already. Attribute values are escaped. */
export function element(
  name: string,
  attributes: Attributes = {},
  children: string | readonly string[] = '',
): string {
  let tag = name;
  for (const [key, value] of Object.entries(attributes)) {
    if (value === undefined) continue;
    tag += ` ${key}="${typeof value === 'number' ? rounded(value) : escapeText(value)}"`;
  }
  return `<${tag}>${typeof children === 'string' ? children : children.join('')}</${name}>`;
}

/** An element that holds plain text. */
export function textElement(name: string, attributes: Attributes, text: string): string {
  return element(name, attributes, escapeText(text));
}

/** SVG text of the font size `size` that is no wider than `room`, whatever the font. */
export function fittedText(
  attributes: Attributes,
  text: string,
  size: number,
  room: number,
): string {
  const textLength = forcedLength(text, size, room);
  const lengthAdjust = textLength === undefined ? undefined : 'spacingAndGlyphs';
  return textElement('text', { ...attributes, textLength, lengthAdjust }, text);
}

/** A whole SVG image. Its own white ground keeps it legible on dark pages. */
export function svgImage(
  { width, height, title }: { width: number; height: number; title: string },
  children: readonly string[],
): string {
  const attributes = {
    xmlns: 'http://www.w3.org/2000/svg',
    width,
    height,
    viewBox: `0 0 ${rounded(width)} ${rounded(height)}`,
    role: 'img',
    'font-family': FONT_FAMILY,
    'font-size': 12,
  };
  const ground = element('rect', { width, height, rx: 6, fill: '#fff' });
  const parts = ['', textElement('title', {}, title), ground, ...children, ''];
  return `${element('svg', attributes, parts.join('\n'))}\n`;
}
