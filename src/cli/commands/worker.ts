import type { Command } from 'commander';
import { coreCount } from '../../node/cores.js';
import { concurrencyOption } from '../flags/concurrency.js';
import { interruptOnCtrlC } from '../terminal/interrupt.js';

interface WorkerFlags {
  redis: string;
  concurrency?: number;
}

export function register(program: Command): void {
  program
    .command('worker')
    .description('do the work of "batch --redis" until stopped')
    .requiredOption('--redis <url>', 'redis://[user:password@]host[:port][/database]')
    .addOption(concurrencyOption())
    .action(async ({ redis, concurrency = coreCount() }: WorkerFlags) => {
      const { runWorker } = await import('../../node/batch/redis/worker.js');
      const stop = new AbortController();
      interruptOnCtrlC().addEventListener('abort', () => stop.abort());
      process.once('SIGTERM', () => stop.abort());
      await runWorker(redis, {
        concurrency,
        signal: stop.signal,
        onNotice: (message) => process.stderr.write(`${message}\n`),
      });
    });
}
