import { duration } from '../../core/text/numbers.js';
import { STATUSES } from '../../node/batch/answer.js';
import type { Entry } from '../../node/batch/entry.js';
import type { InputFile } from '../../node/batch/input/files.js';
import type { Tally } from '../../node/batch/output/tally.js';
import { ERASE_LINE, showLine } from './status-line.js';

const REFRESH_MILLISECONDS = 200;
const BAR_CELLS = 20;

const whole = (count: number): string => Math.round(count).toLocaleString('en-US');

/** A batch's voice on standard error: a bar if that is a terminal, warnings, and the summary. */
export class BatchProgress {
  private readonly startedAt = performance.now();
  private readonly sizes: Map<string | undefined, number | undefined>;
  private readonly totalBytes: number;
  private readonly resumedCount: number;
  private readonly timer?: NodeJS.Timeout;
  private bytesRead = 0;
  private entriesRead = 0;
  private isAllRead = false;
  private isShown = false;

  constructor(
    files: readonly InputFile[],
    private readonly tally: Tally,
  ) {
    this.sizes = new Map(files.map(({ file, size }) => [file, size]));
    this.totalBytes = files.reduce((sum, { size = Infinity }) => sum + size, 0);
    this.resumedCount = tally.total;
    if (process.stderr.isTTY && process.env.TERM !== 'dumb') {
      this.timer = setInterval(() => this.draw(), REFRESH_MILLISECONDS).unref();
    }
  }

  /** Passes the input on. The share of its bytes that has gone by tells how many entries it has. */
  async *measure(chunks: AsyncIterable<Entry[]>): AsyncGenerator<Entry[]> {
    for await (const chunk of chunks) {
      for (const { label, text } of chunk) {
        this.bytesRead += label.line ? text.length : (this.sizes.get(label.file) ?? 0);
        this.sizes.delete(label.file);
      }
      this.entriesRead += chunk.length;
      yield chunk;
    }
    this.isAllRead = true;
  }

  /** Makes room for other output to the terminal. */
  erase(): void {
    if (this.isShown) process.stderr.write(ERASE_LINE);
    this.isShown = false;
  }

  stop(): void {
    clearInterval(this.timer);
    this.erase();
  }

  summary(): string {
    const { counts, total } = this.tally;
    const kinds = STATUSES.filter((status) => counts[status] > 0).map((status) => {
      const word = status === 'error' && counts.error > 1 ? 'errors' : status;
      return `${whole(counts[status])} ${word}`;
    });
    const subject = `${whole(total)} ${total === 1 ? 'instance' : 'instances'}`;
    const notes = [duration(this.seconds())];
    if (this.rate() >= 1) notes.push(`${whole(this.rate())} a second`);
    if (this.resumedCount > 0) notes.push(`${whole(this.resumedCount)} from an earlier run`);
    return `${subject}${total > 0 ? `: ${kinds.join(', ')}` : ''} (${notes.join(', ')})`;
  }

  private seconds(): number {
    return (performance.now() - this.startedAt) / 1000;
  }

  private rate(): number {
    return (this.tally.total - this.resumedCount) / this.seconds();
  }

  private draw(): void {
    const { total: done } = this.tally;
    const shareRead = this.isAllRead ? 1 : Math.min(1, this.bytesRead / this.totalBytes);
    const expected = Math.max(done, this.entriesRead / shareRead);
    let line = `${whole(done)} done, ${whole(this.rate())} a second`;
    if (expected > 0 && expected < Infinity) {
      const bar = '#'.repeat(Math.floor((BAR_CELLS * done) / expected)).padEnd(BAR_CELLS, '-');
      line = `[${bar}] ${Math.floor((100 * done) / expected)}%, ${line}`;
      if (this.rate() > 0) line += `, about ${whole((expected - done) / this.rate())} s left`;
    }
    showLine(line);
    this.isShown = true;
  }
}
