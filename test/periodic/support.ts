import { expect } from 'vitest';
import { settingsOf } from '../../src/core/model/options.js';
import { answerRequest } from '../../src/core/solve/answer.js';
import { prepareRequest } from '../../src/core/solve/request.js';
import { verifyProof } from '../../src/index.js';
import { NODE_HOST } from '../../src/node/engines/host.js';

/** Solves in this process. A proof stays in memory, as the result's `text`. */
export async function solve(goal, instance, options = {}) {
  let text;
  let logged = '';
  const draft = {
    log: (bytes) => (logged += new TextDecoder().decode(bytes)),
    publish: async (header, steps = logged) => void (text = header + steps),
    close: async () => {},
  };
  const host = { ...NODE_HOST, openProof: async () => draft };
  const request = prepareRequest(goal, instance, settingsOf(options));
  const { result } = await answerRequest(request, { host, startedAt: performance.now() });
  return text === undefined ? result : { ...result, text };
}

export async function* streamOf(text) {
  yield text;
}

/** Solves, and expects every "infeasible" and "optimal" to come with a valid proof. */
export async function solveWithProof(goal, instance, options = {}) {
  const result = await solve(goal, instance, { ...options, proof: 'memory' });
  if (result.status === 'infeasible' || result.status === 'optimal') {
    const verification = await verifyProof(instance, streamOf(result.text), { result });
    expect(verification).toMatchObject({ violations: [], valid: true, verdict: result.status });
  }
  return result;
}

export function leastOf({ chains, minimized }) {
  return chains?.find(({ id }) => id === minimized.chain)[minimized.latency] ?? null;
}
