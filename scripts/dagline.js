#!/usr/bin/env node
// The command. With scripts off, an installation from git compiles nothing, and only this can say so.
const { existsSync } = require('node:fs');

const MAIN = `${__dirname}/../dist/cli/main.js`;
const BAD_USAGE = 2;

if (existsSync(MAIN)) {
  require(MAIN);
} else {
  console.error(
    'error: dagline was installed from git with scripts off, so it is not compiled. ' +
      'Install it as a tarball, which needs no scripts (pnpm add and yarn add do as well):\n' +
      '  npm install "./$(npm pack --silent --ignore-scripts=false GIT_URL)"',
  );
  process.exitCode = BAD_USAGE;
}
