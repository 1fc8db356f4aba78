import { STATUSES } from '../../node/batch/answer.js';
import { answersInOrder } from '../../node/batch/in-order.js';
import { inChunks } from '../../node/batch/input/chunks.js';
import { entriesOfFiles } from '../../node/batch/input/entries.js';
import { listFiles } from '../../node/batch/input/files.js';
import { filesOfRun, identityOf, journalPathOf } from '../../node/batch/output/journal.js';
import { ResultsFile } from '../../node/batch/output/results-file.js';
import { ResultsStream } from '../../node/batch/output/results-stream.js';
import { Tally } from '../../node/batch/output/tally.js';
import { planBatch } from '../../node/batch/plan.js';
import { refuseSameFile } from '../../node/files/same-file.js';
import { EXIT_CODES, exitCodeOf, worstExitCode } from '../exit-codes.js';
import { type InputFlags, readOptionsOf } from '../flags/input.js';
import { type SolveFlags, solveOptionsOf } from '../flags/solve.js';
import { noteMissingAddon } from '../terminal/addon-note.js';
import { BatchProgress } from '../terminal/batch-progress.js';
import { interruptOnCtrlC } from '../terminal/interrupt.js';

export interface BatchFlags extends InputFlags, SolveFlags {
  minimize?: boolean;
  concurrency?: number;
  redis?: string;
  out?: string;
  restart?: boolean;
}

/** The work of `dagline batch`. Gives the exit code. */
export async function runBatch(input: string, flags: BatchFlags): Promise<number> {
  const { minimize, concurrency, redis, restart = false } = flags;
  const out = flags.out === '-' ? undefined : flags.out;
  refuseSameFile({
    'the input': input,
    '--assign': flags.assign,
    '--precedence': flags.precedence,
    '--out': out,
    'the resume file of --out': out && journalPathOf(out),
  });
  const onWarning = (message: string): void => {
    progress.erase();
    process.stderr.write(`warning: ${message}\n`);
  };
  const read = await readOptionsOf(input, flags);
  const plan = planBatch({
    ...solveOptionsOf(flags),
    minimize,
    concurrency,
    redis,
    read,
    onWarning,
  });
  const listed = await listFiles(input, out);
  const files = out === undefined || restart ? listed : await filesOfRun(out, listed);
  const tally = new Tally();
  const output =
    out === undefined
      ? ResultsStream.standardOutput()
      : ((await ResultsStream.open(out)) ??
        (await ResultsFile.open(out, await identityOf(plan.question, files), restart, tally)));
  const results = output instanceof ResultsFile ? output : undefined;

  const progress = new BatchProgress(files, tally);
  const ctrlC = interruptOnCtrlC();
  try {
    const runner = await plan.openRunner();
    const entries = entriesOfFiles(files, plan.readOptions);
    const chunks = progress.measure(inChunks(entries, runner.chunkBytes));
    for await (const answers of answersInOrder(
      results?.unanswered(chunks) ?? chunks,
      runner,
      ctrlC,
    )) {
      if (output instanceof ResultsStream && output.isTerminal) progress.erase();
      await output.write(answers);
      for (const answer of answers) tally.add(answer);
    }
  } catch (error) {
    if (error !== ctrlC.reason) throw error;
  } finally {
    progress.stop();
    if (input === '-') process.stdin.destroy();
    await output.close();
  }

  process.stderr.write(`${progress.summary()}\n`);
  // Workers search with the addons of their own machines.
  if (tally.counts.unknown > 0 && redis === undefined) noteMissingAddon({ status: 'unknown' });
  if (!ctrlC.aborted) return exitCodeFor(tally);
  const advice = results ? ' The same command resumes.' : '';
  process.stderr.write(`Interrupted before the end of the input.${advice}\n`);
  return worstExitCode([exitCodeFor(tally), EXIT_CODES.unknown]);
}

function exitCodeFor({ counts, hasFault }: Tally): number {
  if (hasFault) return EXIT_CODES.fault;
  const seen = STATUSES.filter((status) => counts[status] > 0);
  return worstExitCode(
    seen.map((status) => (status === 'error' ? EXIT_CODES.badInput : exitCodeOf(status))),
  );
}
