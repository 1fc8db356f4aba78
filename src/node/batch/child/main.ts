import type { Instance } from '../../../core/model/instance.js';
import { serve } from '../../pool/child/serve.js';
import { solve } from '../../pool/child/solve.js';
import type { Message } from '../../pool/frames.js';
import type { SolveOrder } from '../../pool/protocol.js';
import type { Reading } from '../types.js';
import { attempt } from './attempt.js';
import { parseEntry } from './parse-entry.js';

/** The text of an entry, and the reading options if any apply. */
function readParts([text, reading]: readonly Buffer[]): Promise<Instance> {
  return parseEntry(text, reading && (JSON.parse(reading.toString()) as Reading));
}

void serve({ attempt, solve: (order: Message<SolveOrder>) => solve(order, readParts) });
