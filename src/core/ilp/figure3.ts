import { forEachPair, type Jobs, nameOf, type Orders, pairTable, type Processor } from './jobs.js';
import { type MatrixBuilder, not, ONE, type Variable } from './matrix.js';

// Steps 3 to 5 of Figure 3 in Baruah, "Scheduling DAGs When Processor Assignments Are Specified"
// (RTNS 2020), for one processor, under the paper's symbols and equation numbers.

/** `order[i][j]` is 1 if member `i` comes no later than member `j`. */
type Order = readonly (readonly Variable[])[];

export interface Figure3Context extends Processor {
  readonly rows: MatrixBuilder;
  /** No time, and no WCET, is larger. */
  readonly M: number;
}

export function figure3Processor({ rows }: Jobs, processor: Processor, M: number): Orders {
  const context = { ...processor, rows, M };
  const x = step3Order(context, 'x');
  const y = processor.isPreemptive ? step3Order(context, 'y') : x;
  if (processor.isPreemptive) {
    repairOrder(context, x, 'x');
    repairOrder(context, y, 'y');
    step5Demand(context, x, y, step4Contributions(context, x, y));
  } else {
    forbidOverlap(context, x);
  }
  return { ...processor, x: (i, j) => [x[i][j]], y: (i, j) => [y[i][j]] };
}

/** Step 3, constraints (6): x orders the starts, y the finishes. x_ii = 1 and x_ji = 1 − x_ij. */
export function step3Order(context: Figure3Context, symbol: 'x' | 'y'): Order {
  const { rows, members, M } = context;
  const times = members.map(({ s, f }) => (symbol === 'x' ? s : f));
  const order = pairTable(context, ONE);
  const enforce = (i: number, j: number): void => {
    rows.add(1, times[i]).add(-1, times[j]).add(M, order[i][j]);
    rows.atLeast(0, nameOf(`order_${symbol}`, context, i, j));
  };
  forEachPair(context, (i, j) => {
    order[i][j] = rows.binary(nameOf(symbol, context, i, j));
    order[j][i] = not(order[i][j]);
    enforce(i, j);
    enforce(j, i);
  });
  return order;
}

/**
 * The repair: 1 ≤ x_ij + x_jk + x_ki ≤ 2. Without it equal times can be ordered in a cycle, so that
 * no job is first or last and no row (8) counts them all.
 */
function repairOrder(context: Figure3Context, order: Order, symbol: 'x' | 'y'): void {
  const { rows, members } = context;
  forEachPair(context, (i, j) => {
    for (let k = j + 1; k < members.length; k++) {
      rows.addEach(1, [order[i][j], order[j][k], order[k][i]]);
      rows.between(1, 2, nameOf(`transitive_${symbol}`, context, i, j, k));
    }
  });
}

/** Step 4, constraint (7): c_ijk ≥ c(v_k) − M·(2 − x_ik − y_kj), if `k` runs here. */
export function step4Contributions(context: Figure3Context, x: Order, y: Order): Variable[][][] {
  const { rows, members, M } = context;
  return members.map((_, i) =>
    members.map((_, j) =>
      members.map(({ c, a }, k) => {
        const contribution = rows.time(0, Infinity, nameOf('c', context, i, j, k));
        rows.add(1, contribution).addEach(M, [not(x[i][k]), not(y[k][j]), not(a)]);
        rows.atLeast(c, nameOf('contribution', context, i, j, k));
        return contribution;
      }),
    ),
  );
}

/** Step 5, constraint (8): Σ_k c_ijk ≤ (f_j − s_i) + M·(2 − x_ij − y_ij). */
export function step5Demand(context: Figure3Context, x: Order, y: Order, c: Variable[][][]): void {
  const { rows, members, M } = context;
  members.forEach(({ s }, i) => {
    members.forEach(({ f }, j) => {
      rows.addEach(1, c[i][j]).add(-1, f).add(1, s);
      rows.addEach(-M, [not(x[i][j]), not(y[i][j])]);
      rows.atMost(0, nameOf('demand', context, i, j));
    });
  });
}

/** Without preemption the job that starts first ends before the other starts, which implies (8). */
function forbidOverlap(context: Figure3Context, x: Order): void {
  const { rows, members, M } = context;
  const enforce = (i: number, j: number): void => {
    rows.add(1, members[j].s).add(-1, members[i].f);
    rows.addEach(M, [not(x[i][j]), not(members[i].a), not(members[j].a)]);
    rows.atLeast(0, nameOf('apart', context, i, j));
  };
  forEachPair(context, (i, j) => {
    enforce(i, j);
    enforce(j, i);
  });
}
