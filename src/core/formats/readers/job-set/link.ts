import { describeValue } from '../../../model/text.js';
import type { Line, Source } from '../../input/source.js';
import { nameOf } from '../../meaning/attributes.js';
import { tidy } from '../../values/names.js';

/** The tool's own name for a job. */
export function jobName(task: unknown, job: unknown, line: Line, source: Source): string {
  const numberOf = (value: unknown, key: string): string => tidy(nameOf(value, key, line, source));
  return `T${numberOf(task, 'Task ID')}J${numberOf(job, 'Job ID')}`;
}

/** Whether an interval would be lost by reading its late end. Other faults are found when that is read. */
export function isAbove(early: unknown, late: unknown): boolean {
  const isWhole = (value: unknown): boolean =>
    typeof value === 'number' || (typeof value === 'string' && /^\d+$/.test(value));
  const isMissing = late === undefined || late === null || late === '';
  if (isMissing) return early !== undefined && Number(early) !== 0;
  return isWhole(early) && isWhole(late) && Number(early) > Number(late);
}

/** What follows a predecessor: `TASK, JOB[, LEAST DELAY, MOST DELAY[, TYPE]]`. The most is read. */
export function readSuccessor(
  values: readonly unknown[],
  line: Line,
  source: Source,
): { to: string; delay?: unknown } {
  const [task, job, least, most, type, ...rest] = values.map((value) =>
    value === '' ? undefined : value,
  );
  if (rest.some((value) => value !== undefined)) {
    const cause = 'expected at most a least delay, a most delay and a type after the successor.';
    throw source.error('SYNTAX', line, cause);
  }
  if (type !== undefined && type !== 'f') {
    const cause = `the type ${describeValue(type)} is not "f". dagline models only finish to start, not start to start.`;
    throw source.error('UNSUPPORTED', line, cause);
  }
  if (most !== undefined && isAbove(least, most)) {
    throw source.error('INVALID_INSTANCE', line, 'the least delay is above the most.');
  }
  return { to: jobName(task, job, line, source), delay: most ?? least };
}
