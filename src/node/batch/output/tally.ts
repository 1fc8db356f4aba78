import { type Answer, type Status, STATUSES, statusOf } from '../answer.js';

const FAULT = '"code":"FAULT"';

/** How many answers there are of each status. */
export class Tally {
  readonly counts = Object.fromEntries(STATUSES.map((status) => [status, 0])) as Record<
    Status,
    number
  >;
  total = 0;
  /** True if one of the errors is a defect in dagline rather than bad input. */
  hasFault = false;

  add(answer: Answer): void {
    const status = statusOf(answer) ?? 'error';
    this.counts[status]++;
    this.total++;
    if (status === 'error' && answer.includes(FAULT)) this.hasFault = true;
  }
}
