import { once } from 'node:events';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { PACKAGE_ROOT } from '../package-root.js';

/**
 * The layout of a DOT graph in Graphviz's "plain" format, or nothing if Graphviz fails or takes
 * too long. Size alone does not predict its time, and only a thread of its own can be stopped.
 */
export async function runGraphviz(dot: string, seconds: number): Promise<string | undefined> {
  const thread = new Worker(join(PACKAGE_ROOT, 'dist/node/chart/graphviz-thread.js'), {
    workerData: dot,
    execArgv: [],
  });
  // An error that comes after the time limit must not reach the host.
  thread.on('error', () => {});
  try {
    const signal = AbortSignal.timeout(seconds * 1000);
    const [output] = (await once(thread, 'message', { signal })) as [string | undefined];
    return output;
  } catch {
    return undefined;
  } finally {
    await thread.terminate();
  }
}
