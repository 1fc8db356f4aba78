import { builtinModules } from 'node:module';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { noCycles } from './scripts/no-cycles.mjs';

const onlyIn = (one, other) => Object.keys(one).filter((name) => !(name in other));
const BROWSER_GLOBALS = onlyIn(globals.browser, globals.node);
// Bundlers resolve `require`, by which the synchronous readers load late.
const NODE_GLOBALS = onlyIn(globals.node, globals.browser).filter((name) => name !== 'require');

const NODE_MODULES = `^(node:|(${builtinModules.filter((name) => !name.includes('/')).join('|')})(\\W|$))`;
/** A relative path that climbs out into one of these parts of `src`. */
const into = (...parts) => `^(\\.\\.\\W)+(${parts.join('|')})\\W`;

/** What the files of one part may not import, in any of the ways to import, or use as a global. */
function part(files, { imports, message, globals }) {
  const isBanned = `/${imports.join('|')}/`;
  const selector = [
    `[source.value=${isBanned}]`,
    `CallExpression[callee.name="require"][arguments.0.value=${isBanned}]`,
  ].join(', ');
  return {
    files,
    rules: {
      'no-restricted-syntax': ['error', { selector, message }],
      'no-restricted-globals': ['error', ...globals],
    },
  };
}

export default defineConfig(
  { ignores: ['dist', 'build', 'build-*'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { files: ['**/*.{js,mjs,cjs}'], languageOptions: { globals: globals.node } },
  {
    files: ['src/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { dagline: { rules: { 'no-cycles': noCycles } } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': ['error', { disallowTypeAnnotations: false }],
      'dagline/no-cycles': 'error',
    },
  },
  // Synchronous code has no other way to load a module only when it is needed.
  { rules: { '@typescript-eslint/no-require-imports': 'off' } },
  // Imports run one way: from the command line to the Node host, and from each host to the core.
  part(['src/core/**'], {
    imports: [NODE_MODULES, into('node', 'browser', 'cli')],
    message: 'The core runs anywhere. Have the host hand it what it needs.',
    globals: [...NODE_GLOBALS, ...BROWSER_GLOBALS],
  }),
  part(['src/browser/**'], {
    imports: [NODE_MODULES, into('node', 'cli')],
    message: 'The browser host builds on the core alone.',
    globals: NODE_GLOBALS,
  }),
  part(['src/node/**'], {
    imports: [into('browser', 'cli')],
    message: 'The Node host builds on the core alone.',
    globals: BROWSER_GLOBALS,
  }),
  part(['src/cli/**', 'src/*.ts'], {
    imports: [into('browser')],
    message: 'This runs in Node.',
    globals: BROWSER_GLOBALS,
  }),
  {
    // The core only writes this script, into a chart's page.
    files: ['src/core/chart/page/**'],
    rules: { 'no-restricted-globals': ['error', ...NODE_GLOBALS] },
  },
);
