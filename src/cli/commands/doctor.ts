import type { Command } from 'commander';
import type { Backend } from '../../core/engines/backends.js';
import { formatBackends } from '../../core/text/backends.js';
import { VERSION } from '../version.js';

export function register(program: Command): void {
  program
    .command('doctor')
    .description('try each engine and solver, and say how to get those that are missing')
    .option('--json', 'print the list as JSON')
    .action(async ({ json }: { json?: boolean }) => {
      const { tryBackends } = await import('../run/try-backends.js');
      process.stdout.write((json ? asJson : asText)(await tryBackends()));
    });
}

const PLATFORM = `${process.platform}-${process.arch}`;
const NODE = process.versions.node;

function asText(backends: readonly Backend[]): string {
  return `dagline ${VERSION}, Node ${NODE}, ${PLATFORM}\n\n${formatBackends(backends)}`;
}

function asJson(tried: readonly Backend[]): string {
  const backends = tried.map(({ absence, ...backend }) => ({
    ...backend,
    available: !absence,
    ...absence,
  }));
  return `${JSON.stringify({ version: VERSION, node: NODE, platform: PLATFORM, backends })}\n`;
}
