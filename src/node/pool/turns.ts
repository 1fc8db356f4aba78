import { setImmediate } from 'node:timers';

/** After this long, work on the caller's thread makes way for the event loop. */
const TURN_MS = 4;

type Work = () => Promise<void>;

/** One queue serves all solvers, since they share one event loop. */
const waiting = new Set<Work>();
let turnEndsAt: number | undefined;

/** Whether work may run at once, rather than through `waitForTurn`. */
export function hasTurn(now: number): boolean {
  if (turnEndsAt !== undefined) return now < turnEndsAt && waiting.size === 0;
  beginTurn(now);
  return true;
}

/** Runs `work`, which must not reject, in a later turn. Returns the function that withdraws it. */
export function waitForTurn(work: Work): () => void {
  waiting.add(work);
  return () => waiting.delete(work);
}

function beginTurn(now: number): void {
  turnEndsAt = now + TURN_MS;
  setImmediate(() => void nextTurn());
}

async function nextTurn(): Promise<void> {
  turnEndsAt = undefined;
  if (waiting.size === 0) return;
  beginTurn(performance.now());
  for (const work of waiting) {
    waiting.delete(work);
    await work();
    if (performance.now() >= (turnEndsAt ?? 0)) return;
  }
}
