import { DaglineError, type ErrorCode } from '../../model/errors.js';
import { printable } from '../../model/text.js';
import type { ReadOptions } from '../options.js';

/** A line number. Where finding it is costly, a function does so once a message needs it. */
export type Line = number | undefined | (() => number | undefined);

export function resolveLine(line: Line): number | undefined {
  return typeof line === 'function' ? line() : line;
}

/** The input that is being read: what to call it, how to read it, and where complaints go. */
export class Source {
  constructor(
    readonly options: ReadOptions,
    /** Which DAG is meant, in a file that holds several. */
    private readonly part?: string,
    /** What holds for the whole file. */
    readonly file = { hasLostDigits: false, said: new Set<string>() },
  ) {}

  within(part: string): Source {
    return new Source(this.options, part, this.file);
  }

  error(code: ErrorCode, line: Line, cause: string): DaglineError {
    return new DaglineError(code, this.describe(line, cause));
  }

  warn(line: Line, cause: string): void {
    this.options.onWarning?.(this.describe(line, cause));
  }

  /** Something that the file states is left out. Under the option `strict` that is an error. */
  drop(line: Line, cause: string, code: ErrorCode = 'UNSUPPORTED'): void {
    if (this.options.strict) throw this.error(code, line, cause);
    this.warn(line, cause);
  }

  /** True the first time that it is asked of a warning, for those that one file needs only once. */
  isNews(cause: string): boolean {
    const { said } = this.file;
    return said.size < said.add(cause).size;
  }

  private describe(line: Line, cause: string): string {
    const { filename } = this.options;
    const number = resolveLine(line);
    const place = [filename && printable(filename), number && `line ${number}`, this.part];
    const known = place.filter(Boolean).join(', ');
    return known ? `${known}: ${cause}` : cause;
  }
}

/** Turns offsets into lines, in linear time overall if they are asked for in order. */
export function lineCounter(text: string, firstLine = 1): (offset: number) => number {
  let line = firstLine;
  let reached = 0;
  return (offset) => {
    for (; reached < offset; reached++) if (text.charCodeAt(reached) === 10) line++;
    for (; reached > offset; reached--) if (text.charCodeAt(reached - 1) === 10) line--;
    return line;
  };
}

export interface TextLine {
  readonly line: number;
  readonly text: string;
}

/** The lines that are not blank, trimmed. */
export function* linesOf(text: string): Generator<TextLine> {
  const lineAt = lineCounter(text);
  for (const match of text.matchAll(/\S[^\n]*/g)) {
    yield { line: lineAt(match.index), text: match[0].trimEnd() };
  }
}
