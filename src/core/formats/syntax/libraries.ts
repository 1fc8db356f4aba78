export const jsonLibrary = (): typeof import('jsonc-parser') =>
  require('jsonc-parser') as typeof import('jsonc-parser');

export const yamlLibrary = (): typeof import('js-yaml') =>
  require('js-yaml') as typeof import('js-yaml');

export const csvLibrary = (): typeof import('csv-parse/sync') =>
  require('csv-parse/sync') as typeof import('csv-parse/sync');

export const xmlLibrary = (): typeof import('@rgrove/parse-xml') =>
  require('@rgrove/parse-xml') as typeof import('@rgrove/parse-xml');

/** As much of Lezer's types as is used. The package's own would bring in those of the DOM. */
export interface LezerNode {
  readonly name: string;
  readonly from: number;
  readonly to: number;
  readonly firstChild: LezerNode | null;
  readonly lastChild: LezerNode | null;
  readonly nextSibling: LezerNode | null;
}

interface LezerParser {
  configure(config: { strict: boolean }): LezerParser;
  parse(text: string): { topNode: LezerNode };
}

let strictDotParser: LezerParser | undefined;

/** Throws at the first fault, where an editor's parser would guess and go on. */
export const dotParser = (): LezerParser =>
  (strictDotParser ??= (
    require('@viz-js/lang-dot') as { dot(): { language: { parser: LezerParser } } }
  )
    .dot()
    .language.parser.configure({ strict: true }));
