import { startWorker } from './start-worker.js';

/** `workers/graphviz.ts` as one script, which `scripts/bundle.mjs` fills in. */
declare const GRAPHVIZ_WORKER: string;

/** In a worker, which can be stopped when it takes too long. */
export function runGraphviz(dot: string, seconds: number): Promise<string | undefined> {
  return new Promise<string | undefined>((resolve) => {
    const worker = startWorker(GRAPHVIZ_WORKER);
    const end = (output?: string): void => {
      clearTimeout(timer);
      worker.terminate();
      resolve(output);
    };
    const timer = setTimeout(() => end(), seconds * 1000);
    worker.onmessage = ({ data }: MessageEvent<string | undefined>) => end(data);
    worker.onerror = () => end();
    worker.postMessage(dot);
  }).catch(() => undefined);
}
