import { Option } from 'commander';
import { CONCURRENCY_RULE } from '../../core/host/concurrency.js';
import { numberFlag } from './solve.js';

export function concurrencyOption(): Option {
  return new Option('--concurrency <cores>', 'how many cores to use (default: all)').argParser(
    numberFlag(CONCURRENCY_RULE),
  );
}
