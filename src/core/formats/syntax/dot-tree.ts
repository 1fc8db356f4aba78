/** Syntax trees of DOT, from the grammar of `@viz-js/lang-dot`. */
import { refuseDeepNesting, refuseMany } from '../input/limits.js';
import { lineCounter, type Source } from '../input/source.js';
import { brokenDot, maskDot } from './dot-mask.js';
import { dotParser, type LezerNode } from './libraries.js';

/** A tree is far larger than its text, so a long body is parsed in pieces of about this length. */
const PIECE_LENGTH = 1 << 14;
const PIECE_HEAD = 'digraph{';

/** A node of a tree, and the offset in the file at which that tree starts. */
export interface Syntax {
  readonly node: LezerNode;
  readonly base: number;
}

interface Span {
  readonly from: number;
  to: number;
  /** The long bodies directly within, which are parsed apart. */
  readonly holes: Pick<Span, 'from' | 'to'>[];
}

export function* childrenOf({ node, base }: Syntax): Generator<Syntax> {
  for (let child = node.firstChild; child; child = child.nextSibling) yield { node: child, base };
}

export function offsetOf({ node, base }: Syntax): number {
  return base + node.from;
}

export class DotTrees {
  readonly lineAt: (offset: number) => number;
  private readonly mask: string;
  /** The pieces of each long body, by the offset of its brace. */
  private readonly longBodies = new Map<number, Span[]>();

  constructor(
    private readonly text: string,
    private readonly source: Source,
  ) {
    this.lineAt = lineCounter(text);
    this.mask = maskDot(text, source);
  }

  /** The grammar takes one graph at a time, so the file is cut where the braces balance. */
  *graphs(): Generator<Syntax> {
    const { mask } = this;
    // Brackets, and the places between two statements.
    const marks = /[{}[\];]|[\w"](?<!subgraph)(?=\s+[\w"])/gi;
    const spanAt = (from: number): Span => ({ from, to: mask.length, holes: [] });
    const open: Span[][] = [];
    let graph = spanAt(0);
    let isInList = false;
    for (const { 0: mark, index } of mask.matchAll(marks)) {
      const end = index + 1;
      if (mark === '[' || mark === ']') isInList = mark === '[';
      if (mark === '{') {
        refuseDeepNesting(open.push([spanAt(end)]) - 1, () => this.lineAt(index), this.source);
        continue;
      }
      if (mark === '}' && open.length > 0) {
        const pieces = open.pop()!;
        const { from } = pieces[0];
        pieces.at(-1)!.to = index;
        if (index - from > PIECE_LENGTH) {
          this.longBodies.set(from - 1, pieces);
          (open.at(-1)?.at(-1) ?? graph).holes.push({ from, to: index });
        }
        if (open.length === 0) {
          graph.to = end;
          yield this.parse(graph);
          graph = spanAt(end + /^\s*;?/.exec(mask.slice(end))![0].length);
        }
      }
      const piece = open.at(-1)?.at(-1);
      if (!piece || isInList || end - piece.from < PIECE_LENGTH) continue;
      if (mark !== ';' && !/^\s*[\w"]/.test(mask.slice(end))) continue;
      piece.to = end;
      open.at(-1)!.push(spanAt(end));
    }
    if (graph.from > 0 && mask.slice(graph.from).trim() === '') return;
    // What is left is broken. An earlier fault says more than the missing brace.
    for (const piece of open.flat().slice(0, -1)) {
      if (piece.to < mask.length) this.parse(piece, PIECE_HEAD, '}');
    }
    const last = open.at(-1)?.at(-1);
    this.parse(last ?? graph, last && PIECE_HEAD);
    throw this.error(mask.length, 'expected "}"');
  }

  *statementsOf(body: Syntax): Generator<Syntax> {
    const pieces = this.longBodies.get(offsetOf(body));
    if (!pieces) yield* childrenOf(body);
    for (const piece of pieces ?? []) {
      const { node, base } = this.parse(piece, PIECE_HEAD, '}');
      yield* childrenOf({ node: node.lastChild!, base });
    }
  }

  /** The name or value that a node stands for. */
  valueOf(syntax: Syntax): string {
    const { node, base } = syntax;
    if (node.name === 'ConcatString') {
      return Array.from(childrenOf(syntax), (part) => this.valueOf(part)).join('');
    }
    const raw = this.text.slice(base + node.from, base + node.to);
    if (node.name !== 'String') return raw;
    const inner = raw.slice(1, -1);
    if (raw[0] === '<') return inner;
    // Only `\"` and a backslash before a line break are escapes; `\\` stays two characters.
    return inner.replace(/\\["\n\\]/g, (pair) =>
      pair === '\\"' ? '"' : pair === '\\\n' ? '' : pair,
    );
  }

  error(offset: number, cause: string): Error {
    return brokenDot(this.text, offset, cause, this.source);
  }

  private parse({ from, to, holes }: Span, head = '', tail = ''): Syntax {
    let input = head;
    let at = from;
    for (const hole of holes) {
      input += this.mask.slice(at, hole.from).padEnd(hole.to - at);
      at = hole.to;
    }
    input += this.mask.slice(at, to) + tail;
    if (input.length > 100 * PIECE_LENGTH) this.refuseLongStatement(input, from);
    const base = from - head.length;
    try {
      return { node: dotParser().parse(input).topNode, base };
    } catch (error) {
      const position = error instanceof SyntaxError && /\d+$/.exec(error.message);
      if (!position) throw error;
      const offset = skipSpace(this.mask, base + Number(position[0]));
      throw this.error(offset, this.causeAt(offset));
    }
  }

  private refuseLongStatement(input: string, from: number): void {
    const words = /\w+|[{[]/g;
    let count = 0;
    while (words.test(input)) count++;
    refuseMany('words of a statement', count, () => this.lineAt(from), this.source);
  }

  /** The parser gives a position and no more. */
  private causeAt(offset: number): string {
    const before = this.mask.slice(0, offset).trimEnd().slice(-200);
    if (/\[[^\]]*,\s*\d+$/.test(before) || /=\s*[-.\d]+,\d+$/.test(before)) {
      return 'a comma splits a number. Write it with a decimal point and no separators';
    }
    if (/(?:->|--)$/.test(before)) return 'expected a node or a subgraph';
    if (/[=:]$/.test(before)) return 'expected a name or a value';
    if (before.endsWith('+')) return 'expected a quoted string';
    if (/\b(?:node|edge)$/i.test(before)) return 'expected "["';
    if (/\[[^\]]*$/.test(before)) return 'expected name=value or "]"';
    if (offset < this.mask.length) return 'this is not expected here';
    return this.mask.includes('{') ? 'expected "}"' : 'expected a graph';
  }
}

function skipSpace(mask: string, offset: number): number {
  return mask.length - mask.slice(offset).trimStart().length;
}
