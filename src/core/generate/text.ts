import type { Instance } from '../model/instance.js';

/** JSON with one job or edge to a line. Its bytes are part of what a seed promises. */
export function layOut(instance: Instance): string {
  const fields = Object.entries(instance).map(([key, value]: [string, unknown]) => {
    if (!Array.isArray(value) || value.length === 0) return `  "${key}": ${JSON.stringify(value)}`;
    return `  "${key}": [\n${value.map((item) => `    ${JSON.stringify(item)}`).join(',\n')}\n  ]`;
  });
  return `{\n${fields.join(',\n')}\n}\n`;
}
