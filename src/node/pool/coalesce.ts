/** The same bytes in fewer parts, and without a copy: neighbours in memory become one. */
export function coalesce(parts: readonly Buffer[]): Buffer[] {
  const runs: Buffer[] = [];
  for (let next = 0; next < parts.length;) {
    const { buffer, byteOffset } = parts[next];
    let length = 0;
    do length += parts[next++].length;
    while (parts[next]?.buffer === buffer && parts[next].byteOffset === byteOffset + length);
    runs.push(Buffer.from(buffer, byteOffset, length));
  }
  return runs;
}

/** `Buffer.concat`, but parts that lie in one piece already are not copied. */
export function joinBytes(parts: readonly Buffer[]): Buffer {
  const runs = coalesce(parts);
  return runs.length === 1 ? runs[0] : Buffer.concat(runs);
}
