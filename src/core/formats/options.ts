import type { DaglineError } from '../model/errors.js';
import type { Edge, Name } from '../model/instance.js';
import { oneOf, type OptionRule, wholeNumber } from '../model/options.js';

export const FORMATS = [
  'json',
  'jsonl',
  'yaml',
  'dot',
  'csv',
  'tsv',
  'graphml',
  'gml',
  'amalthea',
  'jobshop',
  'fjsp',
  'taillard',
  'stg',
] as const;
export type Format = (typeof FORMATS)[number];

/** What an attribute or a column can mean. */
export const ROLES = [
  'id',
  'wcet',
  'processor',
  'affinity',
  'cores',
  'release',
  'deadline',
  'period',
  'predecessors',
  'successors',
  'delay',
  'transfer',
  'update',
] as const;
export type AttributeRole = (typeof ROLES)[number];

export const DECIMAL_MARKS = ['point', 'comma'] as const;
export type DecimalMark = (typeof DECIMAL_MARKS)[number];

export interface ReadOptions {
  /** Recognised from the content and the extension unless given. */
  format?: Format;
  /** Names the input in messages; its extension hints at the format. */
  filename?: string;
  /** A label such as `shift_jis`, for bytes that are neither Unicode nor Windows-1252. */
  encoding?: string;
  /** Settles numbers such as `1,500`. */
  decimalMark?: DecimalMark;
  /** The attributes or columns to read in place of the usual ones. An empty name reads none. */
  attributes?: Partial<Record<AttributeRole, string>>;
  /** One DAG of several: its name, or its position from 1. */
  select?: Name;
  /** Pins jobs to processors, whatever the file says. */
  assign?: Readonly<Record<string, Name>>;
  /** Jobs without a processor choose among this many identical ones, named from 0. */
  processors?: number;
  /** These processors, or all, cannot be preempted. */
  nonPreemptive?: 'all' | readonly Name[];
  /** Edges to add to those of the file, such as `readPrecedence` gives. */
  precedence?: readonly Edge[];
  /** Reads the periods in other tools' files, and puts all their DAGs on the same processors. */
  periodic?: boolean;
  /** Names of attributes or columns that may be left unread without a warning. */
  ignore?: readonly string[];
  /** Makes it an error, not a warning, if something that the file states is left out. */
  strict?: boolean;
  /** Hears of whatever the file states and dagline does not model. */
  onWarning?: (message: string) => void;
  /**
   * Hears of each bad DAG among several, and the others are returned. Without it, one throws.
   * `position` counts from 1, as for `select`.
   */
  onInvalid?: (error: DaglineError, dag: { name: string; position: number }) => void;
}

const isText = (value: unknown): boolean => typeof value === 'string';
const isName = (value: unknown): boolean => (isText(value) ? value !== '' : Number.isFinite(value));
const isRecord = (value: unknown): value is object =>
  Object.prototype.toString.call(value) === '[object Object]';
const A_FLAG: OptionRule = ['true or false', (value) => typeof value === 'boolean'];
const A_FUNCTION: OptionRule = ['a function', (value) => typeof value === 'function'];

export const READ_OPTION_RULES: Record<keyof ReadOptions, OptionRule> = {
  format: oneOf(...FORMATS),
  filename: ['a string', isText],
  encoding: ['the name of an encoding', isText],
  decimalMark: oneOf(...DECIMAL_MARKS),
  attributes: [
    `an object with names for some of ${ROLES.join(', ')}`,
    (value) =>
      isRecord(value) &&
      Object.entries(value).every(
        ([role, name]) =>
          ROLES.includes(role as AttributeRole) && (name === undefined || isText(name)),
      ),
  ],
  select: ['a name or a position', isName],
  assign: [
    'an object from job ids to processors',
    (value) => isRecord(value) && Object.values(value).every(isName),
  ],
  processors: wholeNumber(1, 4096),
  nonPreemptive: [
    '"all" or a list of processors',
    (value) => value === 'all' || (Array.isArray(value) && value.every(isName)),
  ],
  precedence: [
    'a list of edges',
    (value) => Array.isArray(value) && value.every((edge) => Array.isArray(edge) || isRecord(edge)),
  ],
  periodic: A_FLAG,
  ignore: ['a list of names', (value) => Array.isArray(value) && value.every(isText)],
  strict: A_FLAG,
  onWarning: A_FUNCTION,
  onInvalid: A_FUNCTION,
};
