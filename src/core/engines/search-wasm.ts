import type { WriteProof } from '../proof/draft.js';
import type { CompiledSearch } from './packed.js';

/** As in `native/wasm/search.cpp`, which is the other side. */
enum Topic {
  News,
  Proof,
  Answer,
  Failure,
  Defect,
}

interface Exports {
  readonly memory: WebAssembly.Memory;
  readonly _initialize: () => void;
  readonly answer: (size: number, wantsProof: boolean) => void;
}

interface Conversation {
  readonly question: Float64Array;
  readonly onNews: (answer: Float64Array) => void;
  readonly writeProof?: WriteProof;
  ending?: { readonly answer: Float64Array | string } | { readonly error: unknown };
}

const PAGE_BYTES = 2 ** 16;
const ADDRESSABLE_BYTES = 2 ** 32 - PAGE_BYTES;
/** An instance's memory never shrinks, so a larger one is left to the garbage collector. */
const MOST_IDLE_BYTES = 2 ** 26;

/** The search on the module `native/wasm/search.wasm`, with at most so much memory for a question. */
export function wasmSearchOf(module: WebAssembly.Module, memoryBytes: number): CompiledSearch {
  let idle: SearchInstance | undefined;
  return (question, onNews, writeProof) => {
    // A listener may ask a question of its own, and an instance that threw is not trusted again.
    let instance = idle;
    idle = undefined;
    try {
      instance ??= new SearchInstance(module, Math.min(memoryBytes, ADDRESSABLE_BYTES));
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      return 'there is no memory left for WebAssembly';
    }
    const answer = instance.ask({ question, onNews, writeProof });
    if (typeof answer !== 'string' && instance.bytes <= MOST_IDLE_BYTES) idle = instance;
    return answer;
  };
}

/** The C++ library calls on the system only to read the clock, and on its way to an abort. */
function refusals(module: WebAssembly.Module): WebAssembly.ModuleImports {
  const refuse = (): never => {
    throw new WebAssembly.RuntimeError('aborted');
  };
  return Object.fromEntries(WebAssembly.Module.imports(module).map(({ name }) => [name, refuse]));
}

class SearchInstance {
  private readonly exports: Exports;
  private conversation?: Conversation;

  constructor(
    module: WebAssembly.Module,
    private readonly mostBytes: number,
  ) {
    // Addresses and sizes arrive with a sign, which `>>> 0` takes off.
    const host = {
      read: (at: number) => this.read(at >>> 0),
      tell: (topic: Topic, at: number, size: number) => this.tell(topic, at >>> 0, size >>> 0),
      grow: (leastBytes: number) => this.grow(leastBytes >>> 0),
    };
    const system = {
      ...refusals(module),
      clock_time_get: (_clock: number, _precision: bigint, at: number) => this.readClock(at >>> 0),
    };
    const instance = new WebAssembly.Instance(module, { host, wasi_snapshot_preview1: system });
    this.exports = instance.exports as unknown as Exports;
    this.exports._initialize();
  }

  get bytes(): number {
    return this.memory.byteLength;
  }

  /** Growing replaces the buffer, so no view of it is kept. */
  private get memory(): ArrayBuffer {
    return this.exports.memory.buffer;
  }

  ask(conversation: Conversation): Float64Array | string {
    this.conversation = conversation;
    try {
      this.exports.answer(conversation.question.length, conversation.writeProof !== undefined);
    } catch (trap) {
      conversation.ending ??= { answer: `its WebAssembly crashed (${(trap as Error).message})` };
    } finally {
      this.conversation = undefined;
    }
    const ending = conversation.ending!;
    if ('error' in ending) throw ending.error;
    return ending.answer;
  }

  private read(at: number): void {
    const { question } = this.conversation!;
    new Float64Array(this.memory, at, question.length).set(question);
  }

  /** What a listener throws is kept for later, since C++ can unwind only its own exceptions. */
  private tell(topic: Topic, at: number, size: number): boolean {
    const conversation = this.conversation!;
    const bytes = new Uint8Array(this.memory, at, size);
    const numbers = (): Float64Array => new Float64Array(bytes.slice().buffer);
    const text = (): string => new TextDecoder().decode(bytes);
    try {
      if (topic === Topic.News) conversation.onNews(numbers());
      else if (topic === Topic.Proof) conversation.writeProof?.(bytes);
      else if (topic === Topic.Defect) conversation.ending ??= { error: new Error(text()) };
      else conversation.ending ??= { answer: topic === Topic.Answer ? numbers() : text() };
      return true;
    } catch (error) {
      conversation.ending ??= { error };
      return false;
    }
  }

  /** Each growth is slow and a page that is never touched is free, so it takes long strides. */
  private grow(leastBytes: number): boolean {
    if (leastBytes > this.mostBytes) return false;
    const ample = Math.min(Math.max(leastBytes, 2 * this.bytes), this.mostBytes);
    return this.growTo(ample) || this.growTo(leastBytes);
  }

  private growTo(bytes: number): boolean {
    try {
      this.exports.memory.grow(Math.ceil((bytes - this.bytes) / PAGE_BYTES));
      return true;
    } catch {
      return false;
    }
  }

  private readClock(at: number): number {
    const nanoseconds = BigInt(Math.round(performance.now() * 1e6));
    new DataView(this.memory).setBigUint64(at, nanoseconds, true);
    return 0;
  }
}
