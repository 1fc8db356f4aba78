import { listSome, quote } from '../../model/text.js';
import type { Line, Source } from '../input/source.js';
import { asArgument, fold } from '../values/names.js';
import type { Meaning } from './vocabulary.js';

/** More names than a real file has, and few enough to read. */
const MOST_NAMED = 60;
const MOST_ADVICE = 8;

export type Place = 'jobs' | 'edges' | 'the graph' | 'subgraphs' | 'data flow' | 'the model';

/** Whether the option `ignore` lists a name. */
export function isIgnored(name: string, source: Source): boolean {
  const keyOf = (text: string): string => fold(text.slice(0, 200)) || text;
  return source.options.ignore?.some((other) => keyOf(other) === keyOf(name)) ?? false;
}

/** Gathers the names in one DAG that are not read, for one warning. */
export class Unread {
  private readonly names = new Map<Place, Set<string>>();
  private readonly advice = new Set<string>();
  private firstLine: Line;

  constructor(private readonly source: Source) {}

  /** `advice` is a sentence on what leaving it out means, or on how to have it read. */
  note(place: Place, name: string, line: Line, advice?: string): void {
    if (isIgnored(name, this.source)) return;
    this.firstLine ??= line;
    this.names.set(place, (this.names.get(place) ?? new Set<string>()).add(name));
    if (advice && this.advice.size < MOST_ADVICE) this.advice.add(advice);
  }

  noteRemark(place: Place, { key, role, remark }: Meaning, line: Line): void {
    if (remark) this.note(place, remark, line, `${quote(key)} is taken for plain "${role}".`);
  }

  /** Where the format has no roles to give, `canMap` is false. */
  report(canMap = true): void {
    if (this.names.size === 0) return;
    const clauses = [...this.names].map(([place, names]) => {
      const listed = listSome([...names].map(quote), ', ', MOST_NAMED);
      const where = `${place === 'the model' ? 'in' : 'on'} ${place}`;
      return `${where}, ${listed} ${names.size > 1 ? 'are' : 'is'} not read`;
    });
    const named = [...this.names.values()].flatMap((names) => [...names].slice(0, MOST_NAMED));
    const silence = `--ignore ${[...new Set(named.map(asArgument))].join(',')}`;
    const remedy = canMap
      ? `Map a name with --attribute ROLE=NAME, or accept this with ${silence}`
      : `Accept this with ${silence}`;
    const cause = [`${clauses.join('; ')}.`, ...this.advice, remedy].join(' ');
    // The DAGs of one file mostly have the same names.
    if (this.source.options.strict || this.source.isNews(cause)) {
      this.source.drop(this.firstLine, cause, 'UNKNOWN_KEY');
    }
  }
}
