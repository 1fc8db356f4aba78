import type { Command } from 'commander';
import { DaglineError } from '../../core/model/errors.js';
import { OPTION_RULES } from '../../core/model/options.js';
import type { Result } from '../../core/model/result.js';
import { compactJson } from '../../core/model/text.js';
import { EXIT_CODES } from '../exit-codes.js';
import { addInputOptions, type InputFlags, loadOneInstance } from '../flags/input.js';
import { numberFlag } from '../flags/solve.js';

interface Flags extends InputFlags {
  proof?: string;
  deadline?: number;
  json?: boolean;
}

const EXAMPLES = `
Examples:
  dagline verify tasks.json result.json                     the schedule meets the deadlines
  dagline verify tasks.json --proof tasks.proof             no schedule meets them
  dagline verify tasks.json best.json --proof best.proof    the schedule is the shortest`;

export function register(program: Command): void {
  const command = program
    .command('verify')
    .description('check a saved schedule, a proof, or both')
    .argument('<file>', 'the instance; - for standard input')
    .argument('[result]', 'what check or minimize printed with --json')
    .option('--proof <file>', 'what check or minimize wrote with --proof')
    .option(
      '--deadline <time>',
      "the end-to-end deadline, in place of the file's",
      numberFlag(OPTION_RULES.deadline),
    )
    .option('--json', 'print the verification as JSON');
  addInputOptions(command).addHelpText('after', EXAMPLES).action(run);
}

async function run(file: string, resultFile: string | undefined, flags: Flags): Promise<void> {
  const { proof, deadline } = flags;
  if (resultFile === undefined && proof === undefined) {
    const message = 'There is nothing to verify. Give a result file, --proof FILE, or both.';
    throw new DaglineError('INVALID_OPTION', message);
  }
  if ([file, resultFile, proof].filter((path) => path === '-').length > 1) {
    throw new DaglineError('INVALID_OPTION', 'Only one of the files can be standard input.');
  }
  const [{ verify }, { verifyProof }, { readResult }, { describeVerification }] = await Promise.all(
    [
      import('../../core/verify/verify.js'),
      import('../../node/verify-proof.js'),
      import('../../node/files/read-result.js'),
      import('../../core/text/verification.js'),
    ],
  );
  const instance = await loadOneInstance(file, flags);
  const result = resultFile === undefined ? undefined : await readResult(resultFile);
  const verification =
    proof === undefined
      ? verify(instance, result as Partial<Result>, { deadline })
      : await verifyProof(instance, proof === '-' ? process.stdin : proof, { deadline, result });
  const text = flags.json
    ? compactJson(verification)
    : describeVerification(verification, result, deadline ?? instance.deadline);
  process.stdout.write(`${text}\n`);
  process.exitCode = verification.valid ? EXIT_CODES.success : EXIT_CODES.refuted;
}
