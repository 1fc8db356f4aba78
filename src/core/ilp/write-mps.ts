import { legendOf } from './legend.js';
import type { IlpModel } from './model.js';

/** The model in free MPS format. */
export function writeMps(model: IlpModel): string {
  const { rowNames, rowLower, rowUpper } = model;
  const senseOf = (row: number): string => {
    if (rowLower[row] === rowUpper[row]) return 'E';
    return rowLower[row] === -Infinity ? 'L' : 'G';
  };
  const sides = rowNames.flatMap((name, row) => {
    const side = senseOf(row) === 'L' ? rowUpper[row] : rowLower[row];
    return side === 0 ? [] : [` rhs ${name} ${side}`];
  });
  const ranges = rowNames.flatMap((name, row) => {
    const range = rowUpper[row] - rowLower[row];
    return range > 0 && range < Infinity ? [` range ${name} ${range}`] : [];
  });
  return [
    ...legendOf(model).map((line) => `* ${line}`),
    // CBC takes the fields for fixed ones unless this line says otherwise.
    'NAME dagline FREE',
    'ROWS',
    ' N cost',
    ...rowNames.map((name, row) => ` ${senseOf(row)} ${name}`),
    'COLUMNS',
    ...columnLines(model),
    'RHS',
    ...sides,
    ...(ranges.length > 0 ? ['RANGES', ...ranges] : []),
    'BOUNDS',
    ...boundLines(model),
    'ENDATA\n',
  ].join('\n');
}

function columnLines(model: IlpModel): string[] {
  const { columnNames, rowNames, rowStart, entryColumn, entryValue, objective, isInteger } = model;
  const entries = columnNames.map((): string[] => []);
  rowNames.forEach((name, row) => {
    for (let at = rowStart[row]; at < rowStart[row + 1]; at++) {
      entries[entryColumn[at]].push(`${name} ${entryValue[at]}`);
    }
  });
  return columnNames.flatMap((name, column) => {
    // Only a line here declares a column.
    const own = entries[column];
    if (objective[column] !== 0 || own.length === 0) own.push(`cost ${objective[column]}`);
    const lines = own.map((entry) => ` ${name} ${entry}`);
    if (!isInteger[column]) return lines;
    if (!isInteger[column - 1]) lines.unshift(" marker 'MARKER' 'INTORG'");
    if (!isInteger[column + 1]) lines.push(" marker 'MARKER' 'INTEND'");
    return lines;
  });
}

function boundLines({ columnNames, columnLower, columnUpper }: IlpModel): string[] {
  return columnNames.flatMap((name, column) => [
    ...(columnLower[column] > 0 ? [` LO bound ${name} ${columnLower[column]}`] : []),
    ...(columnUpper[column] < Infinity ? [` UP bound ${name} ${columnUpper[column]}`] : []),
  ]);
}
