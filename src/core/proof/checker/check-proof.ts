import type { Dag } from '../../model/dag.js';
import { DagTheory } from './dag-theory.js';
import { Facts, MAX_TIME } from './facts.js';
import { ensure, Flaw } from './flaw.js';
import { type Line, LineReader } from './lines.js';
import { Refutation } from './refutation.js';
import { Scale } from './scale.js';

const VERSION = 1;
const NOT_A_PROOF = 'The file is not a dagline proof.';

/** What a proof has shown about the schedules that meet the jobs' own deadlines. */
export interface Theorem {
  readonly scale: Scale;
  /** None ends before so many ticks. `Infinity` if there is none at all. */
  readonly bound: number;
}

/** Reads a proof as far as needed. Gives what it proves, or a sentence on why it proves nothing. */
export async function checkProof(
  dag: Dag,
  chunks: AsyncIterable<Uint8Array | string>,
): Promise<Theorem | string> {
  const proof = new Proof(dag);
  const reader = new LineReader((line) => proof.read(line));
  try {
    for await (const chunk of chunks) {
      if (reader.read(typeof chunk === 'string' ? new TextEncoder().encode(chunk) : chunk)) break;
    }
    if (!proof.theorem) reader.end();
  } catch (error) {
    if (!(error instanceof Flaw)) throw error;
    if (!proof.isRecognised) return NOT_A_PROOF;
    return `Line ${reader.lineNumber} of the proof fails: ${error.message}.`;
  }
  if (!proof.isRecognised) return NOT_A_PROOF;
  return proof.theorem ?? 'The proof ends before it reaches a contradiction.';
}

/** Three lines of header, then the refutation. */
class Proof {
  isRecognised = false;
  private scale?: Scale;
  private body?: { readonly refutation: Refutation<unknown>; readonly goal: Theorem };

  constructor(private readonly dag: Dag) {}

  get theorem(): Theorem | undefined {
    return this.body?.refutation.isComplete ? this.body.goal : undefined;
  }

  /** Returns true once the proof is complete. */
  read(line: Line): boolean {
    if (this.body) this.body.refutation.read(line);
    else if (this.scale) this.readClaim(line, this.scale);
    else if (this.isRecognised) this.readTick(line);
    else this.readVersion(line);
    return this.theorem !== undefined;
  }

  private readVersion(line: Line): void {
    const [version] = numbersOf(line, 'dagline-proof', 1);
    this.isRecognised = true;
    ensure(version === VERSION, `this release reads version ${VERSION}, not ${version}`);
  }

  private readTick(line: Line): void {
    const [multiple, exponent] = numbersOf(line, 'tick', 2);
    this.scale = new Scale(multiple, exponent);
  }

  private readClaim(line: Line, scale: Scale): void {
    const [claim] = numbersOf(line, 'claim', 1);
    ensure(claim >= -1 && claim <= MAX_TIME, 'the claim is out of range');
    const facts = new Facts(this.dag, scale);
    const bound = claim >= facts.horizon ? Infinity : claim + 1;
    this.body = { refutation: new Refutation(new DagTheory(facts, claim)), goal: { scale, bound } };
  }
}

function numbersOf(line: Line, word: string, count: number): Float64Array {
  ensure(line.word === word, `expected "${word}"`);
  return line.exactly(count);
}
