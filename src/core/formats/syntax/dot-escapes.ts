import { printable } from '../../model/text.js';

/** The graph attribute, set to 1, that marks DOT as written by dagline. */
export const DAGLINE_MARK = 'dagline';

/**
 * DOT cannot quote every text: a backslash at the end, for one. So dagline doubles backslashes,
 * which Graphviz draws as one, and writes control characters and lone surrogates as `\uXXXX`.
 */
export function escapeDot(text: string): string {
  return printable(text.replace(/[\\"]/g, '\\$&')).replace(
    /\p{Cs}/gu,
    (unit) => `\\u${unit.charCodeAt(0).toString(16)}`,
  );
}

/** Undoes `escapeDot` on a string whose quotes the parser has restored. */
export function unescapeDot(text: string): string {
  return text.replace(/\\(?:\\|u([\da-f]{4}))/g, (_, code?: string) =>
    code ? String.fromCharCode(parseInt(code, 16)) : '\\',
  );
}
