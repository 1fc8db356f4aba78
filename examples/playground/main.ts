import {
  check,
  DaglineError,
  explain,
  type Instance,
  minimize,
  type Options,
  type Progress,
  type Result,
} from 'dagline';
import { clearAnswer, showChart, showError, showVerdict } from './answer.js';
import { byId, create, fillList, timeIn } from './dom.js';
import { editedJobs, showFindings, showJobs } from './jobs.js';
import { readSource, watchSource } from './source.js';

const MOST_WARNINGS = 200;

const dagChoice = byId<HTMLSelectElement>('dag');
const deadline = byId<HTMLInputElement>('deadline');
const timeLimit = byId<HTMLInputElement>('time-limit');

let instances: Instance[] = [];
let current = new AbortController();

function dropAnswer(): void {
  current.abort();
  clearAnswer();
  showActivity('');
}

function read(): void {
  dropAnswer();
  const warnings: string[] = [];
  try {
    instances = readSource((warning) => warnings.push(warning));
  } catch (error) {
    instances = [];
    showError(error);
  }
  const more = warnings.splice(MOST_WARNINGS).length;
  fillList('warnings', more > 0 ? [...warnings, `and ${more} more`] : warnings);
  byId('answer').hidden = instances.length === 0;
  byId('dag-choice').hidden = instances.length < 2;
  dagChoice.replaceChildren();
  for (const [index, { name }] of instances.entries()) {
    dagChoice.append(create('option', {}, name || `DAG ${index + 1}`));
  }
  if (instances.length > 0) chooseDag();
}

function chooseDag(): void {
  const instance = instances[dagChoice.selectedIndex];
  deadline.value = String(instance.deadline ?? '');
  byId('unit').textContent = instance.unit ?? '';
  showJobs(instance);
  void solve();
  byId('report').style.minHeight = '';
}

async function solve(): Promise<void> {
  dropAnswer();
  const { signal } = (current = new AbortController());
  const stop = new AbortController();
  byId('stop').onclick = () => stop.abort();
  try {
    const given = instances[dagChoice.selectedIndex];
    const instance = { ...given, deadline: timeIn(deadline, 'Deadline'), jobs: editedJobs(given) };
    const options = { timeLimit: timeIn(timeLimit, 'Time limit'), signal, interrupt: stop.signal };
    await answer(instance, options);
  } catch (error) {
    if (!signal.aborted) showError(error);
  }
  if (!signal.aborted) showActivity('');
}

async function answer(
  instance: Instance,
  options: Options & { signal: AbortSignal },
): Promise<void> {
  const { signal } = options;
  showActivity('Solving…');
  const [result, isJudged] = await judge(instance, { ...options, onProgress: showProgress });
  signal.throwIfAborted();
  showVerdict(result);
  await showChart(instance, result, {}, signal);
  if (!isJudged || result.status === 'unknown' || options.interrupt?.aborted) return;

  showActivity('Explaining…');
  const explanation = await explain(instance, options).catch(unlessUnsupported);
  signal.throwIfAborted();
  if (typeof explanation === 'string') return fillList('sentences', [explanation]);
  fillList('sentences', explanation.sentences);
  showFindings(explanation);
  const { best, conflict } = explanation;
  if (!result.schedule)
    await showChart(instance, result, { best, conflict: conflict?.jobs }, signal);
}

/** Without any deadline there is nothing to judge, and the tightest one is looked for. */
async function judge(instance: Instance, options: Options): Promise<[Result, isJudged: boolean]> {
  try {
    return [await check(instance, options), true];
  } catch (error) {
    if (!(error instanceof DaglineError) || error.code !== 'MISSING_DEADLINE') throw error;
    return [await minimize(instance, options), false];
  }
}

function unlessUnsupported(error: unknown): string {
  if (error instanceof DaglineError && error.code === 'UNSUPPORTED') return error.message;
  throw error;
}

function showProgress({ lowerBound, makespan }: Progress): void {
  showActivity(makespan === undefined ? 'Solving…' : `Solving… ${lowerBound} to ${makespan}`);
}

function showActivity(text: string): void {
  byId('activity').textContent = text;
  byId('stop').hidden = text === '';
  byId('output').ariaBusy = String(text !== '');
}

dagChoice.onchange = chooseDag;
deadline.oninput = timeLimit.oninput = byId('jobs').oninput = solve;
watchSource(dropAnswer, read);
