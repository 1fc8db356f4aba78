import { DaglineError } from '../core/model/errors.js';

const urls = new Map<string, string>();

/** A worker from its script's text, so that a bundler has no second file to find and copy. */
export function startWorker(script: string): Worker {
  try {
    const url =
      urls.get(script) ?? URL.createObjectURL(new Blob([script], { type: 'text/javascript' }));
    urls.set(script, url);
    return new Worker(url, { name: 'dagline' });
  } catch (cause) {
    throw noWorkerError(cause);
  }
}

export function noWorkerError(cause: unknown): DaglineError {
  const message =
    'A Web Worker could not be started. A Content Security Policy must allow "worker-src blob:".';
  return new DaglineError('UNAVAILABLE', message, { cause });
}
