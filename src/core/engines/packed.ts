import type { Reason } from '../model/result.js';
import type { WriteProof } from '../proof/draft.js';

/**
 * One build of `native/search`. Questions and answers are lists of numbers laid end to end, each
 * after its length, since one array crosses into compiled code far faster than an object. A string
 * in place of the answer says why the search had to stop. What a callback throws passes through.
 */
export type CompiledSearch = (
  question: Float64Array,
  onNews: (answer: Float64Array) => void,
  writeProof?: WriteProof,
) => Float64Array | string;

export interface Listeners {
  readonly onNews?: (lists: Float64Array[]) => void;
  readonly writeProof?: WriteProof;
}

class ProofNotWritten extends Error {}

/** Puts a question to the search. `native/search/packed` has the other side. */
export function ask(
  search: CompiledSearch,
  question: readonly ArrayLike<number>[],
  { onNews, writeProof }: Listeners,
): Float64Array[] | Reason {
  const stopped = (cause: string): Reason => ({
    kind: 'solver-failed',
    message: `The search stopped: ${cause}.`,
  });
  try {
    const answer = search(
      pack(question),
      (news) => onNews?.(unpack(news)),
      writeProof && markingFailure(writeProof),
    );
    return typeof answer === 'string' ? stopped(answer) : unpack(answer);
  } catch (error) {
    if (error instanceof ProofNotWritten) return stopped(error.message);
    throw error;
  }
}

function markingFailure(writeProof: WriteProof): WriteProof {
  return (bytes) => {
    try {
      writeProof(bytes);
    } catch (error) {
      throw new ProofNotWritten(`the proof could not be written: ${(error as Error).message}`);
    }
  };
}

function pack(lists: readonly ArrayLike<number>[]): Float64Array {
  const packed = new Float64Array(lists.reduce((size, list) => size + 1 + list.length, 0));
  let at = 0;
  for (const list of lists) {
    packed[at++] = list.length;
    packed.set(list, at);
    at += list.length;
  }
  return packed;
}

function unpack(packed: Float64Array): Float64Array[] {
  const lists: Float64Array[] = [];
  for (let at = 0; at < packed.length; at += 1 + packed[at]) {
    lists.push(packed.subarray(at + 1, at + 1 + packed[at]));
  }
  return lists;
}
