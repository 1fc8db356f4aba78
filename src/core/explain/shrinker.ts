import type { Result } from '../model/result.js';
import { type Inquiry, ranOutOfTime } from './inquiry.js';

/** At first one solve may take this part of the time left, so that a hard one blocks no others. */
const FIRST_SHARES = 8;

type Verdict = 'dropped' | 'needed' | 'postponed' | 'undecided';

/** Decides the instance that has only the parts which are kept. */
export type Trial = (
  isKept: readonly boolean[],
  seconds: number,
) => Promise<Pick<Result, 'status' | 'reason'>>;

/**
 * Holds a set of numbered parts that is known to conflict, and drops parts from it by halves. A part
 * that is needed in some set is needed in every smaller one, so none is looked at twice.
 */
export class Shrinker {
  private readonly isNeeded: boolean[];
  private readonly postponed: number[] = [];

  constructor(
    private readonly inquiry: Inquiry,
    readonly isKept: boolean[],
    private readonly trial: Trial,
  ) {
    this.isNeeded = isKept.map(() => false);
  }

  get isMinimal(): boolean {
    return this.isKept.every((isKept, part) => !isKept || this.isNeeded[part]);
  }

  /** Drops what it can for as long as there is time. The later a group, the more of it stays. */
  async shrink(groups: Iterable<readonly number[]>): Promise<void> {
    for (const group of groups) await this.dropAmong(group);
    for (const [index, part] of this.postponed.entries()) {
      if (!this.isKept[part] || !(await this.inquiry.hasTime())) continue;
      const verdict = await this.tryWithout([part], this.postponed.length - index);
      this.isNeeded[part] = verdict === 'needed';
    }
  }

  /** True if all candidates could go at once. `holdsNeeded` says that it is known they cannot. */
  private async dropAmong(candidates: readonly number[], holdsNeeded = false): Promise<boolean> {
    const parts = candidates.filter((part) => this.isKept[part]);
    if (parts.length === 0) return true;
    if (!(await this.inquiry.hasTime())) return false;
    const verdict = holdsNeeded ? 'needed' : await this.tryWithout(parts, FIRST_SHARES);
    if (verdict === 'dropped') return true;
    if (parts.length === 1) {
      this.isNeeded[parts[0]] = verdict === 'needed';
      if (verdict === 'postponed') this.postponed.push(parts[0]);
      return false;
    }
    const half = parts.length >> 1;
    const isFirstHalfGone = await this.dropAmong(parts.slice(0, half));
    await this.dropAmong(parts.slice(half), isFirstHalfGone && verdict === 'needed');
    return false;
  }

  private async tryWithout(parts: readonly number[], shares: number): Promise<Verdict> {
    const rest = [...this.isKept];
    for (const part of parts) rest[part] = false;
    const result = await this.trial(rest, this.inquiry.share(shares));
    if (result.status === 'feasible') return 'needed';
    if (result.status !== 'infeasible') return ranOutOfTime(result) ? 'postponed' : 'undecided';
    for (const part of parts) this.isKept[part] = false;
    return 'dropped';
  }
}
