export const ERASE_LINE = '\r\u001b[K';

/** Replaces the line on standard error. It is clipped, since one that wraps could not be erased. */
export function showLine(line: string): void {
  process.stderr.write(ERASE_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
}
