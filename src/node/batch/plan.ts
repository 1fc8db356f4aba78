import { READ_OPTION_RULES, type ReadOptions } from '../../core/formats/options.js';
import { CONCURRENCY_RULE } from '../../core/host/concurrency.js';
import {
  OPTION_RULES,
  type OptionRule,
  settingsOf,
  validateOptions,
} from '../../core/model/options.js';
import { chooseEngine } from '../../core/solve/choose-engine.js';
import { coreCount } from '../cores.js';
import { NODE_HOST } from '../engines/host.js';
import type { Question } from './entry.js';
import { localRunner } from './local-runner.js';
import type { Runner } from './runner.js';
import type { BatchOptions, Reading } from './types.js';

const { deadline, engine, solver, formulation, timeLimit, threads, seed, crossCheck, signal } =
  OPTION_RULES;

const BATCH_RULES: Record<keyof BatchOptions, OptionRule> = {
  ...{ deadline, engine, solver, formulation, timeLimit, threads, seed, crossCheck, signal },
  chain: OPTION_RULES.chain,
  latency: OPTION_RULES.latency,
  minimize: crossCheck,
  concurrency: CONCURRENCY_RULE,
  redis: ['a URL as a string', (value) => typeof value === 'string'],
  read: ['the options of readInstances', (value) => typeof value === 'object' && value !== null],
  onWarning: OPTION_RULES.onProgress,
};

export interface BatchPlan {
  readonly question: Question;
  /** For files that are read in this process. */
  readonly readOptions: ReadOptions;
  readonly openRunner: () => Promise<Runner>;
}

/** Throws on bad options, and on an engine that is absent where it would be needed. */
export function planBatch(options: BatchOptions): BatchPlan {
  validateOptions(options, BATCH_RULES);
  const { minimize, concurrency, redis, read = {}, onWarning, ...solveOptions } = options;
  validateOptions(read, READ_OPTION_RULES);
  const settings = settingsOf(solveOptions);
  if (redis === undefined) chooseEngine(NODE_HOST, settings);
  const question: Question = {
    goal: minimize ? 'minimize' : 'check',
    settings,
    reading: readingOf(read),
  };
  return {
    question,
    readOptions: { ...read, onWarning },
    openRunner: async () => {
      if (redis === undefined) return localRunner(question, concurrency ?? coreCount());
      const { RedisRunner } = await import('./redis/runner.js');
      return RedisRunner.open(redis, question, onWarning);
    },
  };
}

/** Absent unless some option changes what a line means, since lines are then read more slowly. */
function readingOf(read: Reading): Reading | undefined {
  // UTF-16 is converted before it is split into lines.
  const encoding = /^utf-?16/i.test(read.encoding ?? '') ? undefined : read.encoding;
  const options = Object.entries({ ...read, encoding, format: undefined });
  const given = options.filter(([, value]) => value !== undefined);
  return given.length > 0 ? Object.fromEntries(given) : undefined;
}
