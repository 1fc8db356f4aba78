import { lineCounter, type Source } from '../input/source.js';

/** A format of the field that dagline knows and does not read. */
interface Foreign {
  readonly mark: RegExp;
  /** Why not. */
  readonly describe: (text: string) => string;
}

/** Says which of these features a file has. */
function holding(format: string, features: [what: string, sign?: RegExp][]): Foreign['describe'] {
  return (text) => {
    const found = features.filter(([, sign]) => sign?.test(text) ?? true).map(([what]) => what);
    return `this is ${format} file. It holds what dagline does not model: ${found.join('; ')}.`;
  };
}

const FOREIGN: readonly Foreign[] = [
  {
    mark: /^[ \t]{0,8}@(?:TASK_)?GRAPH[ \t]+\d+\s*\{/m,
    describe: holding('a TGFF', [
      ['task types whose times depend on a platform that is still to be chosen'],
      ['prices or power', /\b(?:price|\w{0,20}power)\b/],
      ['amounts of data on links', /^@(?:COMMUN|LINK)/m],
      ['soft deadlines', /\bSOFT_DEADLINE\b/],
    ]),
  },
  {
    mark: /^(?:PRECEDENCE RELATIONS|REQUESTS\/DURATIONS|RESOURCE ?AVAILABILITIES) ?:/m,
    describe: holding('a PSPLIB', [
      ['resources with a capacity, of which a job needs several units or kinds at once'],
      ['non-renewable resources', /- nonrenewable +: +[1-9]/],
    ]),
  },
  {
    mark: /^[\s"]{0,80}(?:pred|from)[\w ]{0,20}id\W{1,40}(?:pred|from)[\w ]{0,20}id\W{1,40}(?:succ|to)/i,
    describe: () =>
      'this is a precedence table, which has no jobs. Name its job set, and this file with --precedence FILE.',
  },
];

export function refuseForeign(text: string, source: Source): void {
  for (const { mark, describe } of FOREIGN) {
    const found = mark.exec(text);
    if (found) throw source.error('UNSUPPORTED', lineCounter(text)(found.index), describe(text));
  }
}
