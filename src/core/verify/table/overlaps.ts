import { quote } from '../../model/text.js';
import { nameRun, type Report, type Slot, type Table } from './table.js';

/** The table repeats, so two stretches collide if they do modulo the hyperperiod. */
export function checkOverlaps(table: Table, report: Report): void {
  const lastToEnd = new Map<string, Slot>();
  for (const slot of foldedSlots(table)) {
    const { job, run, processor } = slot.stretch;
    const other = lastToEnd.get(processor);
    if (other && slot.start < other.end) {
      const both = `${nameRun(other.stretch.job, other.stretch.run)} and ${nameRun(job, run)}`;
      const when = `at ${table.clock.show(slot.start)} into the hyperperiod`;
      const message = `${both} both run on ${quote(processor)} ${when}.`;
      report('overlap', [other.stretch.job, job], message);
    }
    if (!other || slot.end > other.end) lastToEnd.set(processor, slot);
  }
}

/** The stretches moved into the first hyperperiod, by start. What passes its end comes in at 0. */
function foldedSlots({ slots, clock, hyperperiod }: Table): Slot[] {
  const folded: Slot[] = [];
  for (const { stretch, start, end } of slots) {
    if (end <= start) continue;
    const shift = clock.floorTo(start, hyperperiod);
    const slot = { stretch, start: clock.subtract(start, shift), end: clock.subtract(end, shift) };
    folded.push(slot);
    if (slot.end <= hyperperiod) continue;
    folded.push({ stretch, start: clock.of(0), end: clock.subtract(slot.end, hyperperiod) });
  }
  return folded.sort((a, b) => (a.start < b.start ? -1 : a.start > b.start ? 1 : 0));
}
