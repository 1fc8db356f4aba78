export type Zod = typeof import('zod').z;

/**
 * Builds something from zod when it is first asked for. Loading zod takes longer than a whole small
 * check, and valid instances do without it.
 */
export function withZod<Value>(build: (z: Zod) => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= build((require('zod') as { z: Zod }).z));
}
