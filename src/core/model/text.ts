const LONGEST_QUOTE = 80;
const CONTROL_CHARACTERS = /[\p{Cc}\p{Zl}\p{Zp}\u202a-\u202e\u2066-\u2069]/gu;

/** Spells out the characters that could steer a terminal or reorder a line. */
export function printable(text: string): string {
  return text.replace(
    CONTROL_CHARACTERS,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** JSON on one line, with the characters escaped that could steer a terminal. */
export function compactJson(value: unknown): string {
  return printable(JSON.stringify(value));
}

/** A user's name as it appears in a message. */
export function quote(name: string): string {
  const shown = name.length > LONGEST_QUOTE ? `${name.slice(0, LONGEST_QUOTE)}…` : name;
  return compactJson(shown);
}

/** Joins the first few items and counts the rest. */
export function listSome(items: readonly string[], separator = ', ', most = 8): string {
  if (items.length <= most) return items.join(separator);
  return `${items.slice(0, most).join(separator)}${separator}… (${items.length - most} more)`;
}

/** Any value as it appears after "received" in a message. */
export function describeValue(value: unknown): string {
  if (typeof value === 'string') return quote(value);
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'bigint') return `${value}n`;
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (typeof value === 'object' && value !== null) return 'an object';
  return printable(String(value));
}

/** The known word that `word` is most likely a misspelling of. */
export function nearest(word: string, known: readonly string[]): string | undefined {
  if (known.length === 0 || word.length > LONGEST_QUOTE) return undefined;
  const { closest, distance } =
    require('fastest-levenshtein') as typeof import('fastest-levenshtein');
  const candidate = closest(word.toLowerCase(), known);
  const edits = distance(word.toLowerCase(), candidate.toLowerCase());
  return edits <= Math.max(2, candidate.length / 2) ? candidate : undefined;
}

/** The message for a key that is not among `known`. */
export function unknownKeyMessage(key: string, known: readonly string[]): string {
  const guess = nearest(key, known);
  const advice = guess ? `Did you mean "${guess}"?` : `The known keys are ${known.join(', ')}.`;
  return `unknown key ${quote(key)}. ${advice}`;
}
