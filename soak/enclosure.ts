import type { Result } from '../dist/index.js';
import { demand } from './subject.js';

/** Where all results so far put an instance's least makespan. `Infinity` stands for no schedule. */
export class Enclosure {
  least = 0;
  most = Infinity;
  private readonly sources = { least: 'none', most: 'none' };
  /** The latest deadline that was refuted. */
  private refuted = -1;

  /** Throws if the result contradicts an earlier one. */
  add(source: string, { status, deadline = Infinity, lowerBound = 0, makespan }: Result): void {
    const refuted = status === 'infeasible' ? deadline : -1;
    const least = Math.max(lowerBound, refuted, status === 'optimal' ? makespan! : 0);
    if (least > this.least) [this.least, this.sources.least] = [least, source];
    if (makespan! < this.most) [this.most, this.sources.most] = [makespan!, source];
    this.refuted = Math.max(this.refuted, refuted);
    const isConsistent =
      this.most === Infinity || (this.least <= this.most && this.refuted < this.most);
    demand(isConsistent, 'no bound rules out a schedule', this);
  }
}
