import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Command } from 'commander';
import { DaglineError } from '../../core/model/errors.js';
import { formatBackends } from '../../core/text/backends.js';

/** Plain JavaScript, because the install script needs it before anything is compiled. */
const BUILD_SCRIPT = join(__dirname, '..', '..', '..', 'scripts', 'addon.mjs');

interface BuildScript {
  buildAddon: (options: { reconfigure: boolean }) => boolean;
  HOW_TO_GET_TOOLS: string;
}

export function register(program: Command): void {
  program
    .command('build')
    .description('build the native addon, with the solvers that are installed now')
    .action(async () => {
      const script = (await import(pathToFileURL(BUILD_SCRIPT).href)) as BuildScript;
      if (!script.buildAddon({ reconfigure: true })) {
        const message = `The addon was not built; the output above says why. ${script.HOW_TO_GET_TOOLS}`;
        throw new DaglineError('UNAVAILABLE', message);
      }
      const { tryBackends } = await import('../run/try-backends.js');
      process.stdout.write(`The addon is built.\n\n${formatBackends(await tryBackends())}`);
    });
}
