import { createReadStream } from 'node:fs';
import { DaglineError } from '../core/model/errors.js';
import type { Instance } from '../core/model/instance.js';
import { printable } from '../core/model/text.js';
import {
  type ProofSource,
  type ProofVerification,
  type VerifyProofOptions,
  verifyProofWith,
} from '../core/proof/verify-proof.js';

const CHUNK_BYTES = 2 ** 20;

/**
 * Checks a proof against an instance, in exact integers and without any engine.
 *
 * Alone, a proof must show that `check` has to say "infeasible". With `options.result` it must
 * show that result's "infeasible", or that its schedule is optimal.
 */
export function verifyProof(
  instance: Instance,
  proof: ProofSource,
  options: VerifyProofOptions = {},
): Promise<ProofVerification> {
  return verifyProofWith(readProof, instance, proof, options);
}

async function* readProof(path: string): AsyncGenerator<Uint8Array> {
  try {
    yield* createReadStream(path, { highWaterMark: CHUNK_BYTES });
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const message = printable(`Cannot read the proof ${path} (${code}).`);
    throw new DaglineError('FILE', message, { cause: error });
  }
}
