import type { Backend } from '../engines/backends.js';
import { printable } from '../model/text.js';

const STATE_WIDTH = 9;
const NAME_WIDTH = 13;

export function formatBackends(backends: readonly Backend[]): string {
  return backends.map(formatBackend).join('');
}

function formatBackend({ name, description, version, absence }: Backend): string {
  const head = (absence ? 'missing' : 'ok').padEnd(STATE_WIDTH) + name.padEnd(NAME_WIDTH);
  if (!absence) return `${head}${description}${version ? ` ${version}` : ''}\n`;
  const indent = ' '.repeat(head.length);
  return `${head}${description}: ${printable(absence.cause)}\n${indent}${absence.remedy}\n`;
}
