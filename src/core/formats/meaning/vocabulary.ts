import type { AttributeRole, ReadOptions } from '../options.js';
import { fold } from '../values/names.js';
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
    'resource resourcename resourcenames device pe cpuaffinity coreaffinity cpuset allowedcores ' +
      'allowedcpus allowedprocessors eligiblemachines eligibleprocessors',
  ],
  cores: [
    'cores ncores numcores numberofcores corecount requiredcores coresrequired coresneeded cpus ' +
      'ncpus numcpus cpucount cpucores processors numprocessors numberofprocessors nprocs numprocs gangsize',
  ],
  release: ['release releasetime offset arrival arrivaltime earlieststart'],
  deadline: [
    `${DEADLINE} jobdeadline absolutedeadline due duedate latestfinish`,
    'relativedeadline reldeadline deadlinerelative deadlinerel',
  ],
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
  update: ['isupdate'],
};

export const GRAPH_NAMES: Vocabulary = {
  deadline: [`${DEADLINE} dagdeadline`, 'd relativedeadline'],
  period: ['period dagperiod', 't'],
};

/** A remark in brackets such as `(10 us)`, `(% of period)` or `(kcycles)`. */
const SCALE = /[([][^)\]]*(?:[\d%]|\b[a-zµ]?s\b|sec|cycle|tick|hz\b)[^)\]]*[)\]]:?\s*$/i;

/** A remark in brackets that leaves the meaning of a name as it is. */
const HARMLESS_REMARK =
  /^(?:|s|optional|required|ifany|ids?|names?|no|list|\w*separated|max|worstcase|wcet|abs|absolute)$/;

/** What an attribute or a column means. */
export interface Meaning extends Field {
  readonly role: AttributeRole;
  readonly rank: number;
  /** Words in brackets that may change the meaning and are not read, as in `Predecessors (SS)`. */
  readonly remark?: string;
}

/** Takes apart `WCET (ms)`, `wcet_us` and `Duration in s`, and a name with a remark in brackets. */
function splitUnit(key: string): { word: string; unit?: string; remark?: string } {
  const text = key.slice(0, 200).normalize('NFKC').replace(/\s+/g, ' ').trim();
  const bracketed = /^(.+?)[([](?:in )?([^()[\]]*)[)\]]:?$/.exec(text);
  if (bracketed) {
    const [word, inner] = [fold(bracketed[1]), bracketed[2].trim()];
    const unit = unitOf(inner);
    return unit || HARMLESS_REMARK.test(fold(inner) || inner)
      ? { word, unit }
      : { word, remark: `(${inner})` };
  }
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

  /** Whether it is a usual name of a role for which the user asked to read none. */
  isSwitchedOff(key: string): boolean {
    const usual =
      this.usualMeaning(fold(key.slice(0, 200))) ?? this.usualMeaning(splitUnit(key).word);
    return usual !== undefined && this.chosen?.[usual.role] === '';
  }

  private lookUp(key: string): Meaning | undefined {
    const { word, unit, remark } = splitUnit(key);
    for (const role of Object.keys(this.vocabulary) as AttributeRole[]) {
      const name = this.chosen?.[role];
      if (!name || !(name === key || [fold(key), word].includes(fold(name) || name))) continue;
      this.chosenAndSeen.add(role);
      return { key, unit, role, rank: name === key ? 0 : fold(name) === fold(key) ? 1 : 2 };
    }
    // A remark may be a part of the name: `Deadline (relative)`.
    const whole = remark && fold(remark) ? this.usualMeaning(fold(key)) : undefined;
    const usual = whole ?? this.usualMeaning(word);
    if (!usual || this.chosen?.[usual.role] !== undefined) return undefined;
    return { key, unit, ...usual, remark: whole ? undefined : remark };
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
