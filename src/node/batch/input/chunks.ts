import type { Entry } from '../entry.js';

const CHUNK_ENTRIES = 256;
/** How long a part-filled chunk waits for more, so that a slow source still gets prompt answers. */
const LINGER_MS = 5;

export async function* inChunks(
  groups: AsyncGenerator<Entry[]>,
  chunkBytes: number,
): AsyncGenerator<Entry[]> {
  const chunker = new Chunker(chunkBytes);
  try {
    for (;;) {
      const next = groups.next();
      if (!chunker.isEmpty && !(await comesSoon(next))) yield chunker.take();
      const step = await next;
      if (step.done) return;
      for (const chunk of chunker.add(step.value)) yield chunk;
    }
  } finally {
    // This waits for a read that is under way, which on a pipe may never end.
    groups.return(undefined).catch(() => {});
  }
}

/** The loop over entries is kept out of the generator, which V8 would take long to optimise. */
class Chunker {
  private chunk: Entry[] = [];
  private bytes = 0;

  constructor(private readonly chunkBytes: number) {}

  get isEmpty(): boolean {
    return this.chunk.length === 0;
  }

  /** Gives the chunks that have become full. */
  add(entries: readonly Entry[]): Entry[][] {
    const full: Entry[][] = [];
    for (const entry of entries) {
      this.chunk.push(entry);
      this.bytes += entry.text.length;
      if (this.bytes >= this.chunkBytes || this.chunk.length === CHUNK_ENTRIES)
        full.push(this.take());
    }
    return full;
  }

  take(): Entry[] {
    const { chunk } = this;
    this.chunk = [];
    this.bytes = 0;
    return chunk;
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
