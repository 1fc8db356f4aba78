import { isPeriodic } from '../model/instance.js';
import type { Result, SolverName, Stage } from '../model/result.js';
import { printable } from '../model/text.js';
import { isBestButForRounding } from '../solve/rounding.js';
import type { Answer, Fact, ShowTime } from './facts.js';
import { difference, duration, percent } from './numbers.js';
import { tableFacts, tableHeadline } from './table-summary.js';

const STAGES: Record<Stage, string> = {
  bounds: 'a bound',
  heuristic: 'a heuristic',
  search: 'the search',
  ilp: 'the ILP',
};
const SOLVERS: Record<SolverName, string> = {
  highs: 'HiGHS',
  cbc: 'CBC',
  wasm: 'HiGHS in WebAssembly',
};

/** The verdict, and under it one line for each fact. The first word is the result's status. */
export function summaryLines(answer: Answer): string[] {
  const { result } = answer;
  const unit = result.unit ? ` ${printable(result.unit)}` : '';
  const show: ShowTime = (time) => `${time}${unit}`;
  const isTable = isPeriodic(answer.instance);
  const facts: Fact[] = [
    ['reason', result.reason && printable(result.reason.message)],
    ...(isTable ? tableFacts : timeFacts)(answer, show),
    ...groundFacts(result, show),
  ];
  return [
    `${result.status}: ${(isTable ? tableHeadline : headline)(answer, show)}`,
    ...facts.flatMap(([label, text]) => (text ? [`  ${label.padEnd(13)}${text}`] : [])),
  ];
}

function headline({ goal, instance, result }: Answer, show: ShowTime): string {
  const name = instance.name ? printable(instance.name) : 'the DAG';
  const hasOwnDeadlines = instance.jobs.some(({ deadline }) => deadline !== undefined);
  const deadlines = [
    ...(result.deadline === undefined ? [] : [`the deadline ${show(result.deadline)}`]),
    ...(hasOwnDeadlines ? ["its jobs' own deadlines"] : []),
  ].join(' and ');
  const makespan = show(result.makespan ?? 0);
  switch (result.status) {
    case 'optimal':
      return `${name} can finish by ${makespan}, and no sooner`;
    case 'feasible':
      if (goal === 'check') return `${name} meets ${deadlines}`;
      if (isBestButForRounding(result)) {
        return `${name} can finish by ${makespan}, which is best but for rounding`;
      }
      return `${name} can finish by ${makespan}, which is not proved best`;
    case 'infeasible':
      return `${name} cannot meet ${deadlines}`;
    case 'unknown':
      if (!deadlines) return `no schedule was found for ${name}`;
      return `${name} may or may not meet ${deadlines}`;
  }
}

function timeFacts({ result, deadline }: Answer, show: ShowTime): Fact[] {
  const { makespan, lowerBound, gap } = result;
  const facts: Fact[] = [];
  if (makespan !== undefined) facts.push(['makespan', show(makespan)]);
  if (makespan !== undefined && deadline !== undefined) {
    const against = result.deadline === undefined ? ` (deadline ${show(deadline)})` : '';
    facts.push(
      makespan <= deadline
        ? ['slack', show(difference(deadline, makespan)) + against]
        : ['late by', show(difference(makespan, deadline)) + against],
    );
  }
  if (lowerBound !== undefined && result.status !== 'optimal') {
    facts.push(['lower bound', show(lowerBound)]);
  }
  if (gap) facts.push(['gap', percent(gap)]);
  return facts;
}

/** What the verdict rests on. */
function groundFacts(result: Result, show: ShowTime): Fact[] {
  const { resolution, decidedBy, solver, seconds, proof, crossCheck } = result;
  const facts: Fact[] = [];
  if (resolution !== undefined) {
    facts.push(['resolution', `${show(resolution)}; finer digits were rounded to the safe side`]);
  }
  if (decidedBy)
    facts.push(['decided by', `${stageName(decidedBy, solver)}, in ${duration(seconds)}`]);
  else facts.push(['ran for', duration(seconds)]);
  if (proof !== undefined) facts.push(['proof', printable(proof)]);
  if (crossCheck) {
    const outcome = crossCheck.outcome === 'agrees' ? 'agrees' : 'reached no verdict';
    facts.push(['cross-check', `${stageName(crossCheck.engine, crossCheck.solver)} ${outcome}`]);
  }
  return facts;
}

function stageName(stage: Stage, solver?: SolverName): string {
  return stage === 'ilp' && solver ? `${STAGES.ilp} on ${SOLVERS[solver]}` : STAGES[stage];
}
