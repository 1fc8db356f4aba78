/** The ending of a file's name, with its dot and in lower case; empty if it has none. */
export function extensionOf(path: string): string {
  return /(?<=[^/\\])\.[^./\\]*$/.exec(path)?.[0].toLowerCase() ?? '';
}
