import { quote } from '../../model/text.js';
import { lineCounter, type Source } from '../input/source.js';
import { fitsDouble } from '../values/digits.js';
import { buildDocument, type Document, type TreeBuilder } from './document.js';
import { jsonLibrary } from './libraries.js';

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
