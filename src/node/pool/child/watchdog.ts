import { Socket } from 'node:net';
import { workerData } from 'node:worker_threads';

// This runs as a thread, because a solver may block the main one for ever.
const die = (): void => void process.kill(process.pid, 'SIGKILL');

new Socket({ fd: workerData as number, readable: true, writable: false })
  .on('error', die)
  .on('close', die)
  .resume();
