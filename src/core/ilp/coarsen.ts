import type { Matrix } from './matrix.js';

/**
 * Solvers take 1e-6 for zero, so a zero-one variable may be that far off. Times this M, that is
 * still a small part of a unit.
 */
const MAX_UNITS = 2 ** 16;
/** With whole numbers in all rows, half a unit more admits no further orders. */
const SLACK = 0.5;

/**
 * A relaxation of `matrix` in small whole numbers, with the same zero-one columns. So if it has no
 * solution, `matrix` has none; and where the times were small already, the reverse holds too.
 *
 * Each time is counted from its lower bound, in units of a power of two, and every row is rounded
 * in the solver's favour. The upper bounds get some slack, so that a deadline that is met exactly
 * does not hang on a tolerance. Rows that hold a time must have only one bound.
 */
export function coarsen(matrix: Matrix): Matrix {
  const { columnLower, columnUpper, isInteger, rowStart, entryColumn } = matrix;
  const unit = unitOf(matrix);
  const rowLower = matrix.rowLower.slice();
  const rowUpper = matrix.rowUpper.slice();
  const entryValue = matrix.entryValue.slice();
  for (let row = 0; row < rowLower.length; row++) {
    const columns = entryColumn.subarray(rowStart[row], rowStart[row + 1]);
    if (columns.every((column) => isInteger[column])) continue;
    const round = rowUpper[row] === Infinity ? Math.ceil : Math.floor;
    let offset = 0;
    for (let at = rowStart[row]; at < rowStart[row + 1]; at++) {
      if (isInteger[entryColumn[at]]) entryValue[at] = round(entryValue[at] / unit);
      else offset += entryValue[at] * columnLower[entryColumn[at]];
    }
    rowLower[row] = Math.floor((rowLower[row] - offset) / unit);
    rowUpper[row] = Math.ceil((rowUpper[row] - offset) / unit);
  }
  return {
    ...matrix,
    columnLower: new Float64Array(columnLower.length),
    columnUpper: columnUpper.map((upper, column) =>
      isInteger[column] ? upper : Math.ceil((upper - columnLower[column]) / unit) + SLACK,
    ),
    rowLower,
    rowUpper,
    entryValue,
  };
}

function unitOf({ columnLower, columnUpper, entryValue }: Matrix): number {
  let widest = entryValue.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  columnUpper.forEach((upper, column) => {
    if (upper < Infinity) widest = Math.max(widest, upper - columnLower[column]);
  });
  let unit = 1;
  while (widest > unit * MAX_UNITS) unit *= 2;
  return unit;
}
