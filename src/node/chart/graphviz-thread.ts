import { parentPort, workerData } from 'node:worker_threads';

void import('@viz-js/viz').then(async ({ instance }) => {
  const { output } = (await instance()).render(workerData as string, { format: 'plain' });
  parentPort?.postMessage(output);
});
