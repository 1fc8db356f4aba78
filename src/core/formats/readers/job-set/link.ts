import { describeValue } from '../../../model/text.js';
import type { Line, Source } from '../../input/source.js';
import { nameOf } from '../../meaning/attributes.js';

/** The tool's own name for a job. */
export function jobName(task: unknown, job: unknown, line: Line, source: Source): string {
  return `T${nameOf(task, 'Task ID', line, source)}J${nameOf(job, 'Job ID', line, source)}`;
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
  return { to: jobName(task, job, line, source), delay: most ?? least };
}
