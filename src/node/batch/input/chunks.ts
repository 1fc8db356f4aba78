import type { Entry } from '../entry.js';

/** Some tens of milliseconds of work: enough to hide a round trip, little enough to share evenly. */
export const CHUNK_BYTES = 256 * 2 ** 10;
const CHUNK_ENTRIES = 256;
/** How long a part-filled chunk waits for more, so that a slow source still gets prompt answers. */
const LINGER_MS = 5;

export async function* inChunks(groups: AsyncGenerator<Entry[]>): AsyncGenerator<Entry[]> {
  let chunk: Entry[] = [];
  let bytes = 0;
  const take = (): Entry[] => {
    const taken = chunk;
    chunk = [];
    bytes = 0;
    return taken;
  };
  try {
    for (;;) {
      const next = groups.next();
      if (chunk.length > 0 && !(await comesSoon(next))) yield take();
      const step = await next;
      if (step.done) return;
      for (const entry of step.value) {
        chunk.push(entry);
        bytes += entry.text.length;
        if (bytes >= CHUNK_BYTES || chunk.length === CHUNK_ENTRIES) yield take();
      }
    }
  } finally {
    // This waits for a read that is under way, which on a pipe may never end.
    groups.return(undefined).catch(() => {});
  }
}

/** Whether more entries come at once. If the source ends or fails instead, none do. */
function comesSoon(next: Promise<IteratorResult<unknown>>): Promise<boolean> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, LINGER_MS, false);
    const settle = (hasMore: boolean): void => {
      clearTimeout(timer);
      resolve(hasMore);
    };
    next.then(
      ({ done }) => settle(!done),
      () => settle(false),
    );
  });
}
