import { quote } from '../../model/text.js';
import { MAX_DEPTH } from '../input/limits.js';
import { lineCounter, type Source } from '../input/source.js';
import { fitsDouble } from '../values/digits.js';
import { buildDocument, type Document, type TreeBuilder } from './document.js';
import { jsonLibrary } from './libraries.js';

/** Up to this length no limit on values is near, and loading a parser takes longer than parsing. */
const LONGEST_PLAIN = 2 ** 20;

const CAUSES: Record<string, string> = {
  PropertyNameExpected: 'expected a key in double quotes',
  ValueExpected: 'expected a value',
  ColonExpected: 'expected ":"',
  CommaExpected: 'expected ","',
  CloseBraceExpected: 'expected "}"',
  CloseBracketExpected: 'expected "]"',
  EndOfFileExpected: 'expected the end of the input',
  InvalidCommentToken: 'JSON has no comments',
  UnexpectedEndOfString: 'a string is not closed',
  InvalidEscapeCharacter: 'a backslash must be doubled',
};

/**
 * Unlike `JSON.parse`, this names the line of a fault, notices a repeated key, and keeps a number
 * as text if a double would lose some of its digits.
 */
export function parseJson(text: string, source: Source, firstLine = 1): Document {
  const value = parsePlain(text);
  if (value === undefined) return parseWithCare(text, source, firstLine);
  let located: Document | undefined;
  return {
    value,
    lineOf: (path) => (located ??= parseWithCare(text, source, firstLine)).lineOf(path),
  };
}

/** `JSON.parse`, if the text is sound and that surely loses nothing. */
function parsePlain(text: string): unknown {
  if (text.length > LONGEST_PLAIN || /[\d.]{16}|\de/i.test(text)) return undefined;
  try {
    const value: unknown = JSON.parse(text);
    return countKeys(value, 1) === (text.match(/"\s*:/g)?.length ?? 0) ? value : undefined;
  } catch {
    return undefined;
  }
}

/** NaN for a value that is nested too deeply. */
function countKeys(value: unknown, depth: number): number {
  if (typeof value !== 'object' || value === null) return 0;
  if (depth > MAX_DEPTH) return NaN;
  const items = Object.values(value);
  let count = Array.isArray(value) ? 0 : items.length;
  for (const item of items) count += countKeys(item, depth + 1);
  return count;
}

function parseWithCare(text: string, source: Source, firstLine: number): Document {
  const { visit, printParseErrorCode } = jsonLibrary();
  const parse = (tree: TreeBuilder): void => {
    const at = (offset: number): TreeBuilder => {
      tree.offset = offset;
      return tree;
    };
    visit(
      text,
      {
        onObjectBegin: (offset) => at(offset).begin({}),
        onArrayBegin: (offset) => at(offset).begin([]),
        onObjectEnd: () => tree.end(),
        onArrayEnd: () => tree.end(),
        onObjectProperty: (key, offset) => at(offset).key(key),
        onLiteralValue(value, offset, length) {
          const digits = typeof value === 'number' && text.slice(offset, offset + length);
          at(offset).add(digits && !fitsDouble(digits) && !tree.isInMeta ? digits : value);
        },
        onError(code, offset, length) {
          const cause = CAUSES[printParseErrorCode(code)] ?? 'unexpected text';
          const found = length > 0 ? quote(text.slice(offset, offset + length)) : 'the end';
          throw source.error('SYNTAX', at(offset).line, `broken JSON at ${found}: ${cause}.`);
        },
      },
      { disallowComments: true },
    );
  };
  return buildDocument(parse, source, lineCounter(text, firstLine));
}
