import { legendOf } from './legend.js';
import type { IlpModel } from './model.js';

/** Some readers limit the length of a line. */
const TERMS_PER_LINE = 8;

/** The model in the LP format of CPLEX. */
export function writeLp(model: IlpModel): string {
  const { columnNames, columnLower, columnUpper, isInteger, objective } = model;
  const columns = [...columnNames.keys()];
  const bounds = columns.map((column) => {
    const upper = columnUpper[column] < Infinity ? columnUpper[column] : '+inf';
    return ` ${columnLower[column]} <= ${columnNames[column]} <= ${upper}`;
  });
  const costs = columns.filter((column) => objective[column] !== 0);
  const integers = columnNames.filter((_, column) => isInteger[column]);
  return [
    ...legendOf(model).map((line) => `\\ ${line}`),
    'Minimize',
    ` cost: ${sumOf(model, costs, (at) => objective[costs[at]])}`,
    'Subject To',
    ...model.rowNames.flatMap((_, row) => constraintsOf(model, row)),
    'Bounds',
    ...bounds,
    ...(integers.length > 0 ? ['Generals', ...integers.map((name) => ` ${name}`)] : []),
    'End\n',
  ].join('\n');
}

/** Readers disagree on rows with two bounds, so such a row is written twice. */
function constraintsOf(model: IlpModel, row: number): string[] {
  const { rowStart, entryColumn, entryValue } = model;
  const [name, lower, upper] = [model.rowNames[row], model.rowLower[row], model.rowUpper[row]];
  const columns = [...entryColumn.subarray(rowStart[row], rowStart[row + 1])];
  const sum = sumOf(model, columns, (at) => entryValue[rowStart[row] + at]);
  if (lower === upper) return [` ${name}: ${sum} = ${lower}`];
  if (upper === Infinity) return [` ${name}: ${sum} >= ${lower}`];
  if (lower === -Infinity) return [` ${name}: ${sum} <= ${upper}`];
  return [` ${name}_lower: ${sum} >= ${lower}`, ` ${name}_upper: ${sum} <= ${upper}`];
}

function sumOf(model: IlpModel, columns: number[], valueAt: (at: number) => number): string {
  if (columns.length === 0) return `0 ${model.columnNames[0]}`;
  const terms = columns.map((column, at) => {
    const value = valueAt(at);
    const factor = Math.abs(value) === 1 ? '' : `${Math.abs(value)} `;
    const lineBreak = at > 0 && at % TERMS_PER_LINE === 0 ? '\n   ' : '';
    return `${lineBreak}${value < 0 ? '-' : '+'} ${factor}${model.columnNames[column]}`;
  });
  return terms.join(' ').replaceAll(' \n', '\n').replace(/^\+ /, '');
}
