import { type Absence, requireBackend } from '../../core/engines/backends.js';
import type { CompiledSearch } from '../../core/engines/packed.js';
import { wasmSearchOf } from '../../core/engines/search-wasm.js';
import { reporterTo } from '../../core/host/reporter.js';
import { DaglineError } from '../../core/model/errors.js';
import { answerRequest } from '../../core/solve/answer.js';
import type { AnyRequest } from '../../core/solve/request.js';
import type { SolveHost } from '../../core/solve/run.js';
import type { Reply } from '../protocol.js';
import { ProofBlob } from './proof-blob.js';

/** `native/wasm/search.wasm` in Base64, which `scripts/bundle.mjs` fills in. */
declare const SEARCH_MODULE: string;

const NO_SOLVER: Absence = { cause: 'a browser has only the search', remedy: 'Use Node for it.' };

const search = compileSearch();
const reply = (message: Reply): void => self.postMessage(message);

self.addEventListener('message', ({ data }: MessageEvent<AnyRequest>) => {
  solve(data).then(reply, (error: unknown) => {
    const code = error instanceof DaglineError ? error.code : 'FAULT';
    reply({ kind: 'error', code, message: error instanceof Error ? error.message : String(error) });
  });
});

async function solve(request: AnyRequest): Promise<Reply> {
  reply({ kind: 'begun' });
  const proof = new ProofBlob();
  const onProgress = reporterTo(
    {
      sendProgress: (progress) => reply({ kind: 'progress', progress }),
      sendSnapshot: (result) => reply({ kind: 'snapshot', result }),
    },
    false,
  );
  const host = hostFor(proof);
  requireBackend(host, 'search');
  const { result } = await answerRequest(request, {
    host,
    startedAt: performance.now(),
    onProgress,
  });
  return { kind: 'done', result, proof: proof.published };
}

function hostFor(proof: ProofBlob): SolveHost {
  const searchAbsence = 'cause' in search ? search : undefined;
  return {
    absenceOf: (name) => (name === 'search' ? searchAbsence : NO_SOLVER),
    search: search as CompiledSearch,
    loadSolver: () => Promise.reject(new Error(NO_SOLVER.cause)),
    memoryBytes: () => Infinity,
    openProof: () => Promise.resolve(proof),
  };
}

function compileSearch(): CompiledSearch | Absence {
  try {
    const bytes = Uint8Array.from(atob(SEARCH_MODULE), (character) => character.charCodeAt(0));
    return wasmSearchOf(new WebAssembly.Module(bytes), Infinity);
  } catch (error) {
    return {
      cause: `its WebAssembly does not compile (${(error as Error).message})`,
      remedy: `A Content Security Policy must allow "script-src 'wasm-unsafe-eval'".`,
    };
  }
}
