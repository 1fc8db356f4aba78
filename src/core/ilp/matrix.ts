import type { CheckTime } from './check-time.js';

/**
 * The constraints `columnLower` ≤ x ≤ `columnUpper` and `rowLower` ≤ Ax ≤ `rowUpper`, with A in
 * compressed sparse rows. A missing bound is an infinite one.
 */
export interface Matrix {
  readonly columnLower: Float64Array;
  readonly columnUpper: Float64Array;
  /** 1 for a zero-one column, 0 for a real one, which is a time. */
  readonly isInteger: Uint8Array;
  readonly rowLower: Float64Array;
  readonly rowUpper: Float64Array;
  /** Row `r` has the entries from `rowStart[r]` to before `rowStart[r + 1]`. */
  readonly rowStart: Int32Array;
  readonly entryColumn: Int32Array;
  readonly entryValue: Float64Array;
}

/**
 * A column x, its complement 1 − x, or a constant. Rows are written alike for all three, so fixing
 * a variable needs no second version of any row.
 */
export type Variable = number & { readonly isVariable: true };

export const ZERO = -2 as Variable;
export const ONE = -1 as Variable;

export function not(variable: Variable): Variable {
  return (variable ^ 1) as Variable;
}

export function columnOf(variable: Variable): number {
  return variable >> 1;
}

/** Whether a zero-one variable is 1 in a solver's solution. */
export function isSet(variable: Variable, values: Float64Array): boolean {
  const isColumnSet = variable >= 0 && values[columnOf(variable)] > 0.5;
  return isColumnSet !== Boolean(variable & 1);
}

/** A typed array that grows. */
class List<Items extends Float64Array | Int32Array | Uint8Array> {
  items: Items;
  length = 0;

  constructor(private readonly ItemArray: new (length: number) => Items) {
    this.items = new ItemArray(256);
  }

  push(item: number): void {
    if (this.length === this.items.length) {
      const grown = new this.ItemArray(2 * this.length);
      grown.set(this.items);
      this.items = grown;
    }
    this.items[this.length++] = item;
  }

  view(): Items {
    return this.items.subarray(0, this.length) as Items;
  }
}

/** Builds a matrix row by row: `add` the terms, then end the row with its bounds and its name. */
export class MatrixBuilder {
  /** These stay empty unless names are kept. */
  readonly columnNames: string[] = [];
  readonly rowNames: string[] = [];

  private readonly columnLower = new List(Float64Array);
  private readonly columnUpper = new List(Float64Array);
  private readonly isInteger = new List(Uint8Array);
  private readonly rowLower = new List(Float64Array);
  private readonly rowUpper = new List(Float64Array);
  private readonly rowStart = new List(Int32Array);
  private readonly entryColumn = new List(Int32Array);
  private readonly entryValue = new List(Float64Array);

  private readonly terms = new Map<number, number>();
  private constant = 0;

  constructor(
    private readonly keepsNames: boolean,
    readonly checkTime: CheckTime = () => {},
  ) {
    this.rowStart.push(0);
  }

  /** Not every solver and file format takes bounds that cross, so then the upper one is a row. */
  time(lower: number, upper: number, name: string): Variable {
    const variable = this.column(lower, Math.max(lower, upper), 0, name);
    if (upper < lower) this.add(1, variable).atMost(upper, `latest_${name}`);
    return variable;
  }

  binary(name: string): Variable {
    return this.column(0, 1, 1, name);
  }

  add(coefficient: number, variable: Variable): this {
    const isComplement = variable & 1;
    if (isComplement) this.constant += coefficient;
    if (variable < 0) return this;
    const column = columnOf(variable);
    const sum = (this.terms.get(column) ?? 0) + (isComplement ? -coefficient : coefficient);
    if (sum === 0) this.terms.delete(column);
    else this.terms.set(column, sum);
    return this;
  }

  addEach(coefficient: number, variables: readonly Variable[]): this {
    for (const variable of variables) this.add(coefficient, variable);
    return this;
  }

  atLeast(bound: number, name: string): void {
    this.between(bound, Infinity, name);
  }

  atMost(bound: number, name: string): void {
    this.between(-Infinity, bound, name);
  }

  /** A row of constants is left out if it holds. If it does not, that is for the solver to say. */
  between(lower: number, upper: number, name: string): void {
    this.checkTime();
    const { terms, constant } = this;
    if (terms.size > 0 || constant < lower || constant > upper) {
      for (const [column, value] of terms) {
        this.entryColumn.push(column);
        this.entryValue.push(value);
      }
      this.rowStart.push(this.entryColumn.length);
      this.rowLower.push(lower - constant);
      this.rowUpper.push(upper - constant);
      if (this.keepsNames) this.rowNames.push(name);
    }
    terms.clear();
    this.constant = 0;
  }

  /** The matrix so far. Rows that are added later do not change it. */
  matrix(): Matrix {
    return {
      columnLower: this.columnLower.view(),
      columnUpper: this.columnUpper.view(),
      isInteger: this.isInteger.view(),
      rowLower: this.rowLower.view(),
      rowUpper: this.rowUpper.view(),
      rowStart: this.rowStart.view(),
      entryColumn: this.entryColumn.view(),
      entryValue: this.entryValue.view(),
    };
  }

  private column(lower: number, upper: number, isInteger: number, name: string): Variable {
    this.columnLower.push(lower);
    this.columnUpper.push(upper);
    this.isInteger.push(isInteger);
    if (this.keepsNames) this.columnNames.push(name);
    return (2 * (this.isInteger.length - 1)) as Variable;
  }
}
