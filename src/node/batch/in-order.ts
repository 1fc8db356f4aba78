import { Readable } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { onAbort } from '../../core/host/on-abort.js';
import type { Answer } from './answer.js';
import type { Entry } from './entry.js';
import { type ChunkAnswers, PLACE_BYTES, type Runner } from './runner.js';

/** Wrapped, because a stream would wait for a bare promise before it read on. */
interface Started {
  readonly answers: Promise<ChunkAnswers>;
}

/**
 * Answers in input order, each as soon as all before it are known. Only the runner's window of
 * chunks is read ahead, which bounds the memory. The runner is closed at the end, come what may.
 */
export async function* answersInOrder(
  chunks: AsyncIterable<Entry[]>,
  runner: Runner,
  signal?: AbortSignal,
): AsyncGenerator<Answer[]> {
  const started = Readable.from(startEach(chunks, runner), { highWaterMark: runner.window });
  const stop = (): Promise<void> => {
    started.destroy();
    // Closing waits for the source, which may be a silent pipe; this wakes the loop below at once.
    started.emit('close');
    return runner.close();
  };
  const stopListening = signal && onAbort(signal, () => void stop());
  try {
    signal?.throwIfAborted();
    for await (const { answers } of started as AsyncIterable<Started>) {
      let ready: Answer[] = [];
      for (const answer of await answers) {
        if (answer instanceof Promise && ready.length > 0) {
          yield ready;
          ready = [];
        }
        ready.push(answer instanceof Promise ? await answer : answer);
      }
      if (ready.length > 0) yield ready;
    }
  } catch (error) {
    signal?.throwIfAborted();
    throw error;
  } finally {
    stopListening?.();
    await stop();
  }
}

async function* startEach(chunks: AsyncIterable<Entry[]>, runner: Runner): AsyncGenerator<Started> {
  try {
    for await (const chunk of chunks) {
      yield watched(runner.start(chunk));
      // A large chunk takes as much of the window as the small ones that would fit in its place.
      const bytes = chunk.reduce((sum, { text }) => sum + text.length, 0);
      for (let extra = 2; extra * PLACE_BYTES < bytes; extra++) yield watched(Promise.resolve([]));
      // A source in memory would otherwise fill the whole window in one turn of the event loop.
      await nextTurn();
    }
  } catch (error) {
    // Thrown from here, it would overtake the answers that are still under way.
    yield watched(Promise.reject(error as Error));
  }
}

/** A failure is seen when its turn comes, or never if the batch ends first: it is not unhandled. */
function watched(answers: Promise<ChunkAnswers>): Started {
  answers.then((each) => Promise.all(each.filter((one) => one instanceof Promise))).catch(() => {});
  return { answers };
}
