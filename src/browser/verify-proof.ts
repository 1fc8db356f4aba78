import { DaglineError } from '../core/model/errors.js';
import type { Instance } from '../core/model/instance.js';
import { quote } from '../core/model/text.js';
import {
  type ProofSource,
  type ProofVerification,
  type VerifyProofOptions,
  verifyProofWith,
} from '../core/proof/verify-proof.js';

/** In place of a path it takes a `blob:` URL, such as a result's `proof`. */
export function verifyProof(
  instance: Instance,
  proof: ProofSource,
  options: VerifyProofOptions = {},
): Promise<ProofVerification> {
  return verifyProofWith(readBlob, instance, proof, options);
}

async function* readBlob(url: string): AsyncGenerator<Uint8Array> {
  // Any other string would go out to the network.
  const response = url.startsWith('blob:') ? await fetch(url).catch(() => undefined) : undefined;
  if (!response?.body) {
    const remedy = 'A browser needs a stream, or a blob: URL that is not revoked.';
    throw new DaglineError('FILE', `Cannot read the proof ${quote(url)}. ${remedy}`);
  }
  // Not every browser can iterate a stream.
  const reader = response.body.getReader();
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) yield chunk.value;
}
