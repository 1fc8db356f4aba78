import { type Cursor, giveUp } from './cursor.js';

const SLOTS = 2048;
const MOST_NAMES = SLOTS / 2;

/** Numbers the names in one text by their bytes, so that a repeated name costs no string. */
export class NameTable {
  private names: string[] = [];
  /** Open addressing. A slot holds a name's number, or -1. */
  private readonly slots = new Int16Array(SLOTS);
  private readonly starts = new Int32Array(MOST_NAMES);
  private readonly ends = new Int32Array(MOST_NAMES);

  /** Starts on a new text, and gives the list that its names will be added to. */
  clear(): readonly string[] {
    this.slots.fill(-1);
    return (this.names = []);
  }

  /** The number of the cursor's last name. A new name gets the next one. */
  numberOf(cursor: Cursor): number {
    const { bytes, start, end } = cursor;
    const { slots, names } = this;
    let hash = 0;
    for (let at = start; at < end; at++) hash = (Math.imul(hash, 31) + bytes[at]) | 0;
    let slot = hash & (SLOTS - 1);
    for (; slots[slot] >= 0; slot = (slot + 1) & (SLOTS - 1)) {
      if (this.isNamed(slots[slot], bytes, start, end)) return slots[slot];
    }
    if (names.length === MOST_NAMES) giveUp();
    this.starts[names.length] = start;
    this.ends[names.length] = end;
    return (slots[slot] = names.push(cursor.token()) - 1);
  }

  private isNamed(number: number, bytes: Uint8Array, start: number, end: number): boolean {
    const shift = this.starts[number] - start;
    if (this.ends[number] !== end + shift) return false;
    for (let at = start; at < end; at++) if (bytes[at] !== bytes[at + shift]) return false;
    return true;
  }
}
