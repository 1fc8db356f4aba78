import { DaglineError } from '../../model/errors.js';
import { indexSystem } from '../../model/index-instance.js';
import {
  type Edge,
  edgeObject,
  type Instance,
  isPeriodic,
  type Job,
} from '../../model/instance.js';
import { listSome, quote } from '../../model/text.js';
import { validateShape } from '../../model/validate.js';
import type { Source } from '../input/source.js';
import type { Draft, Path } from './draft.js';
import { assignJobs, isUnassigned, offerProcessors } from './platform.js';
import { judgeProcessorNames } from './processor-names.js';

const HOW_TO_ASSIGN =
  'Pin jobs with --assign FILE, or let them choose among N processors with --processors N.';
/** How the model's messages begin: `jobs[2].wcet (job "plan"): …`. */
const PLACE = /^([\w$]+(?:\[\d+\]|\.\w+)*)(?: \((job "(?:[^"\\]|\\.)*")\))?: /;

/** Gives a draft its processors and validates it. Errors name the file and the line. */
export function finish(read: Draft, source: Source, isOneOfSeveral: boolean): Instance {
  const draft = withPrecedence(read, source);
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
  if (!draft.isExported || assign) judgeProcessorNames(processorIds, draft, source);
  judgeOptionsOn(instance, draft, source);
  return instance;
}

/** Applies the option `precedence`. A draft of the wrong shape is left for validation to refuse. */
function withPrecedence(draft: Draft, source: Source): Draft {
  const { precedence } = source.options;
  const own: unknown = draft.instance?.edges ?? [];
  if (!precedence || !Array.isArray(own) || !Array.isArray(draft.instance?.jobs)) return draft;
  return {
    ...draft,
    instance: { ...draft.instance, edges: [...(own as Edge[]), ...precedence] },
    lineOf: (path) =>
      path[0] === 'edges' && Number(path[1]) >= own.length ? undefined : draft.lineOf(path),
  };
}

/** Where the question that is asked may not be the one that is meant. */
function judgeOptionsOn(instance: Instance, draft: Draft, source: Source): void {
  const { nonPreemptive, periodic } = source.options;
  if (periodic && !isPeriodic(instance)) {
    const cause = 'there is no period for --periodic to read.';
    const advice = 'Give it as "period", or name its attribute with --attribute period=NAME.';
    if (draft.isNative) source.warn(undefined, cause);
    else throw source.error('INVALID_INSTANCE', undefined, `${cause} ${advice}`);
  }
  if (!draft.nonPreemptiveKind || nonPreemptive) return;
  const cause = `${draft.nonPreemptiveKind} are usually non-preemptive, but dagline lets a job be interrupted unless you add --non-preemptive all.`;
  if (source.isNews(cause)) source.warn(undefined, cause);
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
  const line = draft.lineOf(path);
  const isAdded = !line && path[0] === 'edges' && source.options.precedence;
  const subject = isAdded ? 'in the precedence table' : job;
  return source.error(code, line, subject ? `${subject}: ${plain}` : plain);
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
