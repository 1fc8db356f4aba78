import { mkdtempSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import {
  type Instance,
  type Options,
  verifyProof,
  type VerifyProofOptions,
} from '../../src/index.js';
import { settingsOf } from '../../src/core/model/options.js';
import { answerRequest } from '../../src/core/solve/answer.js';
import { type Goal, prepareRequest } from '../../src/core/solve/request.js';
import { NODE_HOST } from '../../src/node/engines/host.js';
import { scratchFolder } from '../cli/dagline.js';
import { corpus } from '../support/corpus.js';

const root = scratchFolder();

export function newFolder() {
  return mkdtempSync(join(root, 'case-'));
}

/** What the pool would run in a child process, run in this one. */
export async function answer(goal: Goal, instance: Instance, options: Options = {}) {
  const request = prepareRequest(goal, instance, settingsOf(options));
  return (await answerRequest(request, { host: NODE_HOST, startedAt: performance.now() })).result;
}

export async function prove(goal: Goal, instance: Instance, options: Options = {}) {
  const result = await answer(goal, instance, { ...options, proof: join(root, 'latest.proof') });
  return { result, text: result.proof === undefined ? '' : readFileSync(result.proof, 'latin1') };
}

export function verifyText(instance: Instance, text: string, options?: VerifyProofOptions) {
  return verifyProof(instance, Readable.from([text]), options);
}

/** A proof from steps with a semicolon between them. */
export function proofText(claim: number, steps: string, tick = 1, version = 1) {
  return `dagline-proof ${version}\ntick ${tick} 0\nclaim ${claim}\n${steps.replace(/;\s*/g, '\n')}\n`;
}

/** A seeded source of whole numbers below a given one. */
export function randomBelow(seed: number) {
  let state = seed;
  return (count: number) => {
    state = (state * 48271) % 2147483647;
    return state % count;
  };
}

/** The paper's Example 1. Its optimum is 7. */
export const EXAMPLE: Instance = corpus('edge-cases').find(({ name }) => name === 'example-1')!;

/**
 * The bounds give 4, which needs "short" to interrupt "long". With "short" first the GPU is busy
 * until 5, and with "long" first the tail ends at 6. So the optimum is 5.
 */
export const BEYOND_BOUNDS: Instance = {
  processors: [{ id: 'gpu', preemptive: false }],
  jobs: [
    { id: 'long', wcet: 3, processor: 'gpu' },
    { id: 'head', wcet: 1, processor: 'cpu' },
    { id: 'short', wcet: 1, processor: 'gpu' },
    { id: 'tail', wcet: 2, processor: 'cpu' },
  ],
  edges: [
    ['head', 'short'],
    ['short', 'tail'],
  ],
};
