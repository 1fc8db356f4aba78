import type { Command } from 'commander';
import { formatBackends } from '../../core/text/backends.js';
import { listBackends } from '../../node/engines/availability.js';
import { VERSION } from '../version.js';

export function register(program: Command): void {
  program
    .command('doctor')
    .description('list the engines and solvers that work here, and how to get the others')
    .option('--json', 'print the list as JSON')
    .action(({ json }: { json?: boolean }) => {
      process.stdout.write(json ? asJson() : asText());
    });
}

const PLATFORM = `${process.platform}-${process.arch}`;
const NODE = process.versions.node;

function asText(): string {
  return `dagline ${VERSION}, Node ${NODE}, ${PLATFORM}\n\n${formatBackends(listBackends())}`;
}

function asJson(): string {
  const backends = listBackends().map(({ absence, ...backend }) => ({
    ...backend,
    available: !absence,
    ...absence,
  }));
  return `${JSON.stringify({ version: VERSION, node: NODE, platform: PLATFORM, backends })}\n`;
}
