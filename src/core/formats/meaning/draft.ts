import type { Instance } from '../../model/instance.js';
import { quote } from '../../model/text.js';
import type { Source } from '../input/source.js';

export type Path = readonly (string | number)[];

/** What a reader makes of one DAG. It is not validated yet, and its jobs may lack processors. */
export interface Draft {
  readonly instance: Instance;
  /** The line from which a part of the instance, such as `['jobs', 3]`, was read. */
  lineOf(path: Path): number | undefined;
  /** True if the file is in dagline's own schema, so that such paths mean something to its author. */
  readonly isNative?: boolean;
  /** True if dagline wrote the file, so that no name in it is a slip. */
  readonly isExported?: boolean;
  /** What such files are called, if their authors mean that no job is preempted. */
  readonly nonPreemptiveKind?: string;
}

/** One DAG of a file, read on demand so that a fault in it spares the others. */
export interface Part {
  readonly name?: string;
  /** dagline's own instances each describe a whole system; other DAGs of one file may share one. */
  readonly isIndependent?: boolean;
  read(source: Source): Draft;
}

/** The source for the DAG at `index` among several, whose messages say which it is. */
export function sourceOfPart({ name }: Part, index: number, source: Source): Source {
  return source.within(`DAG ${index + 1}${name ? ` (${quote(name)})` : ''}`);
}
