import { quote } from '../model/text.js';
import type { IlpModel } from './model.js';

const LONGEST_ID = 200;

/**
 * The lines of comment that head a model's file. Ids appear only here: shortened, quoted and in
 * ASCII, so that none can end its comment or overrun a reader's line buffer.
 */
export function legendOf(model: IlpModel): string[] {
  const rounding = model.isExact ? '' : ', rounded against the schedule';
  return [
    `The ${model.formulation} ILP of dagline. Times count ticks of ${model.tick}${rounding}.`,
    ...model.jobIds.map((id, job) => `job ${job + 1} is ${inAscii(id)}`),
    ...model.processorIds.map((id, processor) => `processor p${processor + 1} is ${inAscii(id)}`),
  ];
}

function inAscii(id: string): string {
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const text = quote(id).replace(/[^ -~]/g, escape);
  return text.length > LONGEST_ID ? `${text.slice(0, LONGEST_ID)}...` : text;
}
