import { readFileSync, writeFileSync } from 'node:fs';
import { InvalidArgumentError, Option, program } from 'commander';
import type { Instance } from '../dist/index.js';
import { presentEngines } from './engines.js';
import { Lab } from './lab.js';
import { SUBJECTS } from './subjects/index.js';
import { examine, type Failure, runTrial, shrinkFailure, type Trial } from './trial.js';

const SHRINK_SECONDS = 60;

interface Flags {
  readonly only?: string[];
  readonly replay?: string;
}

/** What a failure's file keeps in `meta`. The rest of it is an instance like any other. */
type Origin = Omit<Trial, 'subject'> & { subject: string; message: string };

async function soak(seconds: number, seed: number, only?: string[]): Promise<void> {
  const lab = new Lab(presentEngines());
  const accounts = SUBJECTS.filter(({ name }) => only?.includes(name) ?? true).map((subject) => ({
    subject,
    trials: 0,
    spent: 0,
  }));
  const endsAt = performance.now() + 1000 * seconds;
  while (performance.now() < endsAt && !process.exitCode) {
    const [account] = accounts.toSorted(
      (a, b) => a.spent / a.subject.share - b.spent / b.subject.share,
    );
    const trial = { subject: account.subject, seed, index: account.trials++ };
    const begun = performance.now();
    const failure = await runTrial(trial, lab);
    account.spent += performance.now() - begun;
    if (failure) await report(trial, failure, lab);
  }
  console.table(
    Object.fromEntries(
      accounts.map(({ subject, trials, spent }) => [
        subject.name,
        { instances: trials, seconds: Math.round(spent / 1000) },
      ]),
    ),
  );
  console.table(Object.fromEntries(lab.tallies));
  const sum = (key: 'solves' | 'undecided'): number =>
    [...lab.tallies.values()].reduce((total, tally) => total + tally[key], 0);
  const outcome = process.exitCode ? 'one fault' : 'no fault';
  console.log(`${sum('solves')} solves, of which ${sum('undecided')} undecided: ${outcome}.`);
}

async function report(trial: Trial, failure: Failure, lab: Lab): Promise<void> {
  process.exitCode = 1;
  console.log(`${failure.message}\nShrinking an instance of ${failure.instance.jobs.length} jobs.`);
  const endsAt = performance.now() + 1000 * SHRINK_SECONDS;
  const { instance, message } = await shrinkFailure(trial, failure, lab, endsAt);
  const meta: Origin = { ...trial, subject: trial.subject.name, message };
  const path = `soak-${meta.subject}-${meta.seed}-${meta.index}.json`;
  writeFileSync(path, `${JSON.stringify({ ...instance, meta })}\n`);
  console.log(`${message}\nWrote ${path}, with ${instance.jobs.length} jobs.`);
}

async function replay(path: string): Promise<void> {
  const { meta, ...instance } = JSON.parse(readFileSync(path, 'utf8')) as Instance & {
    meta?: Origin;
  };
  const subject = SUBJECTS.find(({ name }) => name === meta?.subject);
  if (!meta || !subject) return program.error(`${path} was not written by a soak.`);
  const failure = await examine({ ...meta, subject }, instance, new Lab(presentEngines()));
  console.log(failure?.message ?? 'No fault.');
  if (failure) process.exitCode = 1;
}

function wholeNumber(text: string): number {
  if (!/^\d{1,15}$/.test(text)) throw new InvalidArgumentError('Expected a whole number.');
  return Number(text);
}

void program
  .name('npm run soak --')
  .description('Puts random instances to every engine, and shrinks the first fault to a file.')
  .argument('[seconds]', 'how long to go on', wholeNumber, 60)
  .argument('[seed]', 'the same seed draws the same instances', wholeNumber, 1)
  .addOption(new Option('--only <subjects...>').choices(SUBJECTS.map(({ name }) => name)))
  .option('--replay <file>', 'examine the file of a fault again')
  .action((seconds: number, seed: number, flags: Flags) =>
    flags.replay === undefined ? soak(seconds, seed, flags.only) : replay(flags.replay),
  )
  .parseAsync();
