import { distance } from 'fastest-levenshtein';
import type { AttributeRole, ReadOptions } from '../options.js';
import { type Field, unitOf } from '../values/times.js';

/** The usual names of each role, folded, in ranks: one of an earlier rank wins over a later. */
export type Vocabulary = Partial<Record<AttributeRole, readonly string[]>>;

const DEADLINE = 'deadline endtoenddeadline e2edeadline';

export const JOB_NAMES: Vocabulary = {
  wcet: [
    'wcet worstcaseexecutiontime',
    'executiontime exectime exec execution computationtime processingtime',
    'duration runtime c',
    'weight cost time',
  ],
  processor: [
    'processor processorid proc p core coreid cpu cpuid cpucore machine affinity',
    'resource device pe',
  ],
  release: ['release releasetime offset arrival arrivaltime earlieststart'],
  deadline: [`${DEADLINE} jobdeadline absolutedeadline due duedate latestfinish`],
  period: ['period'],
};

export const COLUMN_NAMES: Vocabulary = {
  ...JOB_NAMES,
  id: [
    'id jobid taskid nodeid',
    'job task node vertex activity runnable',
    'name jobname taskname nodename',
  ],
  predecessors: [
    'predecessors predecessor preds pred dependson depends dependencies dependency deps after ' +
      'parents parent requires prerequisites immediatepredecessors precededby',
  ],
  successors: ['successors successor succs succ children'],
};

export const EDGE_NAMES: Vocabulary = {
  delay: ['delay lag'],
  transfer: [
    'transfer transfertime communicationtime communication communicationcost comm commtime commcost',
  ],
};

export const GRAPH_NAMES: Vocabulary = {
  deadline: [`${DEADLINE} dagdeadline`, 'd'],
  period: ['period dagperiod', 't'],
};

/** Words in the name of something that would change the answer. */
const WEIGHTY =
  /deadline|release|offset|period(?!ic)|jitter|delay|latency|transfer|communicat|preempt|predecessor|successor|depend|firingprob|wcet|earliest|latest|^(?:[drt]|units?|phase|ready(?:time)?|starttime)$/;
/** Names that matter on some element, and so on any. An edge's `weight` and `cost` have own rules. */
const READ_ELSEWHERE = new Set(
  Object.entries({ ...COLUMN_NAMES, ...EDGE_NAMES })
    .flatMap(([role, ranks]) => (role === 'id' ? [] : ranks.join(' ').split(' ')))
    .filter((name) => name !== 'weight' && name !== 'cost'),
);
/** A remark in brackets such as `(10 us)`, `(% of period)` or `(kcycles)`. */
const SCALE = /[([][^)\]]*(?:[\d%]|\b[a-zµ]?s\b|sec|cycle|tick|hz\b)[^)\]]*[)\]]:?\s*$/i;
const OFTEN_MISSPELT = ['deadline', 'release', 'offset', 'transfer', 'processor', 'predecessors'];

/** What an attribute or a column means. */
export interface Meaning extends Field {
  readonly role: AttributeRole;
  readonly rank: number;
}

/** A name without case, spaces and punctuation. */
export function fold(name: string): string {
  return name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}]/gu, '');
}

/** Takes apart `WCET (ms)`, `wcet_us` and `Duration in s`, and drops a remark in brackets. */
function splitUnit(key: string): { word: string; unit?: string } {
  const text = key.slice(0, 200).normalize('NFKC').replace(/\s+/g, ' ').trim();
  const bracketed = /^(.+?)[([](?:in )?([^()[\]]*)[)\]]:?$/.exec(text);
  if (bracketed) return { word: fold(bracketed[1]), unit: unitOf(bracketed[2].trim()) };
  const [, name, last] = /^(.+?)(?:[ _]in)?[ _/,-]+(\p{L}+)$/u.exec(text) ?? [];
  // `wcet_min` is a minimum more often than minutes.
  const unit = last && last.toLowerCase() !== 'min' ? unitOf(last) : undefined;
  return { word: fold(unit ? name : text), unit };
}

export function isTime(role?: AttributeRole): boolean {
  return ['wcet', 'release', 'deadline', 'period', 'delay', 'transfer'].includes(role ?? '');
}

/** Whether the name of a time states a scale that is no known unit. */
export function hasUnknownUnit({ key, role, unit }: Meaning): boolean {
  return !unit && isTime(role) && SCALE.test(key.slice(0, 200));
}

/** Looks up names in a vocabulary, in which the user's own choices replace the usual ones. */
export class Glossary {
  /** The roles for which a name that the user chose has come up. */
  readonly chosenAndSeen = new Set<AttributeRole>();
  private readonly cache = new Map<string, Meaning | undefined>();

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly chosen?: ReadOptions['attributes'],
  ) {}

  meaningOf(key: string): Meaning | undefined {
    if (!this.cache.has(key)) this.cache.set(key, this.lookUp(key));
    return this.cache.get(key);
  }

  /** Whether a name without a meaning looks as if it should have had one. */
  isSuspect(key: string): boolean {
    const { word } = splitUnit(key);
    if (this.usualMeaning(word)) return false;
    return (
      WEIGHTY.test(word) ||
      READ_ELSEWHERE.has(word) ||
      OFTEN_MISSPELT.some((known) => distance(known, word) <= (known.length > 7 ? 2 : 1))
    );
  }

  private lookUp(key: string): Meaning | undefined {
    const { word, unit } = splitUnit(key);
    for (const role of Object.keys(this.vocabulary) as AttributeRole[]) {
      const name = this.chosen?.[role];
      if (!name || !(name === key || [fold(key), word].includes(fold(name) || name))) continue;
      this.chosenAndSeen.add(role);
      return { key, unit, role, rank: name === key ? 0 : fold(name) === fold(key) ? 1 : 2 };
    }
    const usual = this.usualMeaning(word);
    return usual && this.chosen?.[usual.role] === undefined ? { key, unit, ...usual } : undefined;
  }

  private usualMeaning(word: string): Pick<Meaning, 'role' | 'rank'> | undefined {
    // Some tables have a column for each: Predecessor 1, Predecessor 2.
    const name = word.replace(/^(pred|predecessor|successor|dependson|dependency)\d+$/, '$1');
    for (const [role, ranks] of Object.entries(this.vocabulary)) {
      const rank = ranks.findIndex((names) => names.split(' ').includes(name));
      if (rank >= 0) return { role: role as AttributeRole, rank };
    }
    return undefined;
  }
}
