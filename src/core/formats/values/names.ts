import { printable } from '../../model/text.js';

/** A name without case, spaces and punctuation. */
export function fold(name: string): string {
  return name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}]/gu, '');
}

/** A name as a hint spells it: it folds to the same, and a shell takes it for one word. */
export function asArgument(name: string): string {
  const word = name
    .slice(0, 200)
    .normalize('NFKC')
    .match(/[\p{L}\p{M}\p{N}]+/gu);
  return word?.join('_') ?? `"${printable(name.slice(0, 200))}"`;
}

/** pandas writes 1 as 1.0 in a column with gaps. */
export function tidy(name: string): string {
  return name.trim().replace(/^(-?\d+)\.0$/, '$1');
}
