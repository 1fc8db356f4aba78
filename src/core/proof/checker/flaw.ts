/** Why a proof is refused. It never leaves the checker, which reports it as a violation. */
export class Flaw extends Error {}

export function ensure(condition: boolean, cause: string): asserts condition {
  if (!condition) throw new Flaw(cause);
}
