import type { Instance } from '../../model/instance.js';
import { compactJson } from '../../model/text.js';

const KEY_ORDER = [
  '$schema',
  'version',
  'name',
  'unit',
  'deadline',
  'period',
  'processors',
  'jobs',
  'edges',
  'chains',
  'meta',
] as const;

/** A job or an edge a line, which keeps the file easy to edit and to compare. */
export function writeJson(instance: Instance): string {
  const fields = KEY_ORDER.filter((key) => instance[key] !== undefined).map((key) => {
    const value = instance[key];
    const text =
      Array.isArray(value) && value.length > 0
        ? `[\n    ${value.map(compactJson).join(',\n    ')}\n  ]`
        : compactJson(value);
    return `  "${key}": ${text}`;
  });
  return `{\n${fields.join(',\n')}\n}\n`;
}
