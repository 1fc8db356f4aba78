import type { Network } from '../../engines/network.js';
import type { WriteProof } from '../../proof/draft.js';

/** A variable's side plus a constant. */
export type Term = readonly [side: number, offset: number];

/** A line of the proof without its ID: the keyword and its other numbers. */
export type Rule = readonly [keyword: string, ...numbers: number[]];

export const ALWAYS = -1;

/** A network of more constraints, or variables, would take gigabytes, and the search would get nowhere. */
const MAX_RULES = 6_000_000;
const LINES_PER_WRITE = 10_000;

export class NetworkTooLarge extends Error {}

export const not = (literal: number): number => literal ^ 1;
export const constant = (time: number): Term => [0, time];
export const plus = ([side, offset]: Term, more: number): Term => [side, offset + more];

/** A network under construction, with the proof that its rules are declared in. */
export class NetworkBuilder {
  /** Variable 0 is always 0, which makes constants terms like any other. */
  readonly network: Network = {
    timeCount: 0,
    decidedCount: 0,
    nextRule: 1,
    lower: [0, 0],
    proofNames: [0],
    isTime: [1],
    targets: [0],
    differences: [],
    nogoods: [],
    tasks: [],
  };
  private lines: string[] = [];

  /** `nextName` is the number that a proof gives to the first variable that it declares. */
  constructor(
    private nextName: number,
    private readonly writeProof?: WriteProof,
  ) {}

  get variableCount(): number {
    return this.network.targets.length;
  }

  /** Gives the new variable's side. */
  variable(least: number, most: number, target: number, name = this.nextName++): number {
    const { lower, proofNames, isTime, targets } = this.network;
    if (targets.length > MAX_RULES) throw new NetworkTooLarge();
    lower.push(least, -most);
    proofNames.push(name);
    isTime.push(1);
    return 2 * (targets.push(target) - 1);
  }

  flag(target: boolean, name?: number): number {
    const side = this.variable(0, 1, Number(target), name);
    this.network.isTime[side / 2] = 0;
    return side;
  }

  nameOf(literal: number): number {
    return this.network.proofNames[literal >> 1];
  }

  targetOf([side, offset]: Term): number {
    return this.network.targets[side / 2] + offset;
  }

  /** If the guard holds, `earlier` ≤ `later`. */
  require(earlier: Term, later: Term, rule: Rule, guard = ALWAYS): void {
    const id = this.declare(rule);
    const lag = earlier[1] - later[1];
    if (earlier[0] === later[0] && lag <= 0) return;
    this.network.differences.push(earlier[0], later[0], lag, guard, id);
  }

  /** Not all of these hold. At least one of them is a flag's. */
  forbid(literals: readonly number[], rule: Rule): void {
    const id = this.declare(rule);
    for (const literal of literals) if (literal !== ALWAYS) this.network.nogoods.push(id, literal);
  }

  /** Work that must fit between two times if `present` holds. Tasks come processor by processor. */
  task(
    processor: number,
    start: Term,
    finish: Term,
    work: number,
    present: number,
    rule: Rule,
  ): void {
    this.network.tasks.push(
      processor,
      start[0],
      start[1],
      finish[0],
      finish[1],
      work,
      present,
      this.declare(rule),
    );
  }

  /** A line of the proof that declares no rule. */
  note(line: Rule): void {
    if (this.writeProof && this.lines.push(line.join(' ')) >= LINES_PER_WRITE) this.flush();
  }

  flush(): void {
    if (this.lines.length === 0) return;
    this.writeProof?.(new TextEncoder().encode(`${this.lines.join('\n')}\n`));
    this.lines = [];
  }

  private declare(rule: Rule): number {
    const id = this.network.nextRule++;
    if (id > MAX_RULES) throw new NetworkTooLarge();
    if (this.writeProof) this.note([`${rule[0]} ${id}`, ...(rule.slice(1) as number[])]);
    return id;
  }
}
