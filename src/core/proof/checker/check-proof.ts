import { ensure, Flaw } from './flaw.js';
import { type Line, LineReader } from './lines.js';
import { Refutation } from './refutation.js';
import { Scale } from './scale.js';
import type { Theory } from './theory.js';

const LAST_VERSION = 2;
const NOT_A_PROOF = 'The file is not a dagline proof.';

/** Reads the third line: what the proof supposes, and what follows if that is refuted. */
export type ClaimReader<Theorem> = (
  line: Line,
  scale: Scale,
) => { readonly theory: Theory<unknown>; readonly theorem: Theorem };

/** Reads a proof as far as needed. Gives what it proves, or a sentence on why it proves nothing. */
export async function checkProof<Theorem>(
  claimOf: ClaimReader<Theorem>,
  chunks: AsyncIterable<Uint8Array | string>,
): Promise<Theorem | string> {
  const proof = new Proof(claimOf);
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
class Proof<Theorem> {
  isRecognised = false;
  private scale?: Scale;
  private body?: { readonly refutation: Refutation<unknown>; readonly goal: Theorem };

  constructor(private readonly claimOf: ClaimReader<Theorem>) {}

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
    ensure(
      version >= 1 && version <= LAST_VERSION,
      `this release reads versions up to ${LAST_VERSION}, not ${version}`,
    );
  }

  private readTick(line: Line): void {
    const [multiple, exponent] = numbersOf(line, 'tick', 2);
    this.scale = new Scale(multiple, exponent);
  }

  private readClaim(line: Line, scale: Scale): void {
    const { theory, theorem } = this.claimOf(line, scale);
    this.body = { refutation: new Refutation(theory), goal: theorem };
  }
}

function numbersOf(line: Line, word: string, count: number): Float64Array {
  ensure(line.word === word, `expected "${word}"`);
  return line.exactly(count);
}
