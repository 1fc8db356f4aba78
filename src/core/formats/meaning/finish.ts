import { DaglineError } from '../../model/errors.js';
import { indexSystem } from '../../model/index-instance.js';
import { edgeObject, type Instance, type Job } from '../../model/instance.js';
import { listSome, quote } from '../../model/text.js';
import { validateShape } from '../../model/validate.js';
import type { Source } from '../input/source.js';
import type { Draft, Path } from './draft.js';
import { assignJobs, isUnassigned, judgeProcessorNames, offerProcessors } from './platform.js';

const HOW_TO_ASSIGN =
  'Pin jobs with --assign FILE, or let them choose among N processors with --processors N.';
/** How the model's messages begin: `jobs[2].wcet (job "plan"): …`. */
const PLACE = /^([\w$]+(?:\[\d+\]|\.\w+)*)(?: \((job "(?:[^"\\]|\\.)*")\))?: /;

/** Gives a draft its processors and validates it. Errors name the file and the line. */
export function finish(draft: Draft, source: Source, isOneOfSeveral: boolean): Instance {
  const located = <T>(validate: () => T): T => {
    try {
      return validate();
    } catch (error) {
      throw error instanceof DaglineError ? locate(error, draft, source) : error;
    }
  };
  const { assign, processors } = source.options;
  if (assign || processors) located(() => validateShape(draft.instance));
  const instance = offerProcessors(assignJobs(draft.instance, source, isOneOfSeveral), source);
  if (!draft.isNative) refuseIncompleteJobs(instance, draft, source);
  const { processorIds } = located(() => indexSystem(instance));
  judgeProcessorNames(processorIds, draft.isNative ?? false, source);
  if (draft.nonPreemptiveKind && !source.options.nonPreemptive) {
    const cause = `${draft.nonPreemptiveKind} are usually non-preemptive, but dagline lets a job be interrupted unless you add --non-preemptive all.`;
    source.warn(undefined, cause);
  }
  return instance;
}

/** Files made for drawing lack times or processors throughout, so this says all of it at once. */
function refuseIncompleteJobs({ jobs }: Instance, draft: Draft, source: Source): void {
  if (jobs.length === 0) throw source.error('INVALID_INSTANCE', undefined, 'there are no jobs.');
  const untimed = jobs.filter(({ wcet, options }) => wcet === undefined && !options);
  const unassigned = source.options.processors ? [] : jobs.filter(isUnassigned);
  const first = untimed[0] ?? unassigned[0];
  if (!first) return;
  const lack = (some: Job[], what: string, advice: string): string[] => {
    if (some.length === 0) return [];
    const names = listSome(some.map(({ id }) => quote(String(id))));
    return [
      `The ${what} is missing for ${some.length} of ${jobs.length} jobs: ${names}. ${advice}`,
    ];
  };
  const sentences = [
    ...lack(
      untimed,
      'WCET',
      'Give it as "wcet", or name its attribute with --attribute wcet=NAME.',
    ),
    ...lack(unassigned, 'processor', HOW_TO_ASSIGN),
  ];
  throw source.error(
    untimed.length > 0 ? 'INVALID_INSTANCE' : 'MISSING_PROCESSOR',
    draft.lineOf(['jobs', jobs.indexOf(first)]),
    sentences.join(' ').replace('T', 't'),
  );
}

function locate({ code, message }: DaglineError, draft: Draft, source: Source): DaglineError {
  if (code === 'CYCLE') return source.error(code, lineOfCycle(message, draft), message);
  const match = PLACE.exec(message);
  if (!match) return source.error(code, undefined, message);
  const [whole, place, job] = match;
  const cause = message.slice(whole.length);
  const steps = place === 'instance' ? [] : place.split(/\W*[.[]|\]/).filter(Boolean);
  const unknownKey = /^unknown key "([^"\\]*)"/.exec(cause)?.[1];
  const path: Path = unknownKey === undefined ? steps : [...steps, unknownKey];
  const advice = code === 'MISSING_PROCESSOR' ? ` ${HOW_TO_ASSIGN}` : '';
  if (draft.isNative) return source.error(code, draft.lineOf(path), message + advice);
  const plain = cause.replace(
    /(?<=already used )by jobs\[(\d+)\]/,
    (_, index: string) => `on line ${draft.lineOf(['jobs', index])}`,
  );
  return source.error(code, draft.lineOf(path), job ? `${job}: ${plain}` : plain);
}

/** The line of the first edge in the cycle that a message lists. */
function lineOfCycle(message: string, draft: Draft): number | undefined {
  const cycle = message.slice(message.indexOf('"'));
  const index = draft.instance.edges!.findIndex((edge) => {
    const { from, to } = edgeObject(edge);
    return cycle.startsWith(`${quote(String(from))} → ${quote(String(to))}`);
  });
  return index < 0 ? undefined : draft.lineOf(['edges', index]);
}
