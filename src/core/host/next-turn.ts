/** A browser has only timers, which cost a few milliseconds more. */
const defer =
  (globalThis as { setImmediate?: (work: () => void) => void }).setImmediate ?? setTimeout;

/** Lets the event loop turn, since that is where signals and messages arrive. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => void defer(resolve));
}
