import { areDoubtful } from '../../../../core/formats/meaning/processor-names.js';
import type { Dag } from '../../../../core/model/dag.js';
import { type Columns, linkDag } from '../../../../core/model/index-instance.js';
import type { Instance } from '../../../../core/model/instance.js';
import { parseLosslessly } from '../lossless.js';
import { CLOSE_LIST, CLOSE_OBJECT, Cursor, giveUp, OPEN_LIST, OPEN_OBJECT } from './cursor.js';
import { NameTable } from './name-table.js';

export interface Scanned extends Pick<Instance, 'name' | 'unit' | 'deadline'> {
  readonly dag: Dag;
}

/**
 * The `Dag` of a small instance, straight from its bytes: parsing, validating and indexing would
 * take as long as solving it. Gives `undefined` for all that is invalid, periodic or just unusual,
 * and leaves that to `parseEntry`. A test holds the two ways to the same result.
 */
export function scanInstance(bytes: Buffer): Scanned | undefined {
  try {
    return new Scanner(new Cursor(bytes)).instance();
  } catch {
    return undefined;
  }
}

/** The keys of one kind of object, the most frequent first. */
interface Keys {
  readonly names: readonly string[];
  readonly bytes: readonly Uint8Array[];
}

const keysOf = (...names: string[]): Keys => ({
  names,
  bytes: names.map((name) => Buffer.from(name)),
});

const INSTANCE = keysOf('name', 'unit', 'deadline', 'processors', 'jobs', 'edges', 'meta');
const PROCESSOR = keysOf('id', 'preemptive');
const JOB = keysOf('id', 'wcet', 'processor', 'options', 'release', 'deadline');
const OPTION = keysOf('processor', 'wcet');
const EDGE = keysOf('from', 'to', 'delay', 'transfer');

const ABSENT = -1;

// Scans never overlap, and new tables would cost more than filling them.
const jobs = new NameTable();
const processors = new NameTable();

class Scanner implements Columns {
  readonly jobIds = jobs.clear();
  readonly processorIds = processors.clear();
  readonly preemptive: boolean[] = [];
  readonly firstOption = [0];
  readonly optionProcessor: number[] = [];
  readonly optionWcet: number[] = [];
  readonly release: number[] = [];
  readonly deadline: number[] = [];
  readonly edgeFrom: number[] = [];
  readonly edgeTo: number[] = [];
  readonly edgeDelay: number[] = [];
  readonly edgeTransfer: number[] = [];
  /** The key that was read last. */
  private key = '';

  constructor(private readonly cursor: Cursor) {}

  instance(): Scanned {
    const { cursor } = this;
    let name, unit, deadline;
    for (let seen = this.firstKey(INSTANCE); seen; seen = this.nextKey(INSTANCE, seen)) {
      const { key } = this;
      if (key === 'name') name = cursor.string().token();
      else if (key === 'unit') unit = cursor.string().token();
      else if (key === 'deadline') deadline = cursor.number();
      else if (key === 'meta') this.value();
      else if (!cursor.enter(OPEN_LIST, CLOSE_LIST)) continue;
      else if (key === 'processors')
        do this.processor();
        while (cursor.hasMore(CLOSE_LIST));
      else if (key === 'jobs')
        do this.job();
        while (cursor.hasMore(CLOSE_LIST));
      else
        do this.edge();
        while (cursor.hasMore(CLOSE_LIST));
    }
    if (!cursor.isAtEnd() || this.jobIds.length === 0 || areDoubtful(this.processorIds)) giveUp();
    while (this.preemptive.length < this.processorIds.length) this.preemptive.push(true);
    return { name, unit, deadline, dag: linkDag(this) };
  }

  /** Listed processors have the first numbers, so their list must come before the jobs. */
  private processor(): void {
    let number = ABSENT;
    let isPreemptive: unknown = true;
    for (let seen = this.firstKey(PROCESSOR); seen; seen = this.nextKey(PROCESSOR, seen)) {
      if (this.key === 'id') number = processors.numberOf(this.cursor.name());
      else isPreemptive = this.value();
    }
    if (this.jobIds.length > 0 || number !== this.preemptive.length) giveUp();
    this.preemptive.push(typeof isPreemptive === 'boolean' ? isPreemptive : giveUp());
  }

  private job(): void {
    const { cursor, optionWcet } = this;
    const first = optionWcet.length;
    let number = ABSENT;
    let wcet = ABSENT;
    let processor = ABSENT;
    let release = 0;
    let deadline = Infinity;
    for (let seen = this.firstKey(JOB); seen; seen = this.nextKey(JOB, seen)) {
      const { key } = this;
      if (key === 'id') number = jobs.numberOf(cursor.name());
      else if (key === 'wcet') wcet = cursor.number();
      else if (key === 'processor') processor = processors.numberOf(cursor.name());
      else if (key === 'release') release = cursor.number();
      else if (key === 'deadline') deadline = cursor.number();
      else if (!cursor.enter(OPEN_LIST, CLOSE_LIST)) giveUp();
      else
        do this.option(first);
        while (cursor.hasMore(CLOSE_LIST));
    }
    if (number !== this.release.length) giveUp();
    if (optionWcet.length === first) this.addOption(processor, wcet);
    else if (processor !== ABSENT || wcet !== ABSENT) giveUp();
    this.firstOption.push(optionWcet.length);
    this.release.push(release);
    this.deadline.push(deadline);
  }

  private option(firstOfJob: number): void {
    let processor = ABSENT;
    let wcet = ABSENT;
    for (let seen = this.firstKey(OPTION); seen; seen = this.nextKey(OPTION, seen)) {
      if (this.key === 'wcet') wcet = this.cursor.number();
      else processor = processors.numberOf(this.cursor.name());
    }
    if (this.optionProcessor.includes(processor, firstOfJob)) giveUp();
    this.addOption(processor, wcet);
  }

  private addOption(processor: number, wcet: number): void {
    if (processor === ABSENT || wcet === ABSENT) giveUp();
    this.optionProcessor.push(processor);
    this.optionWcet.push(wcet);
  }

  private edge(): void {
    const { cursor } = this;
    let from = ABSENT;
    let to = ABSENT;
    let delay = 0;
    let transfer = 0;
    if (cursor.take(OPEN_LIST)) {
      from = this.knownJob();
      if (cursor.hasMore(CLOSE_LIST)) to = this.knownJob();
      if (!cursor.take(CLOSE_LIST)) giveUp();
    } else {
      for (let seen = this.firstKey(EDGE); seen; seen = this.nextKey(EDGE, seen)) {
        const { key } = this;
        if (key === 'from') from = this.knownJob();
        else if (key === 'to') to = this.knownJob();
        else if (key === 'delay') delay = cursor.number();
        else transfer = cursor.number();
      }
    }
    if (from === ABSENT || to === ABSENT) giveUp();
    this.edgeFrom.push(from);
    this.edgeTo.push(to);
    this.edgeDelay.push(delay);
    this.edgeTransfer.push(transfer);
  }

  private knownJob(): number {
    const job = jobs.numberOf(this.cursor.name());
    return job < this.release.length ? job : giveUp();
  }

  private value(): unknown {
    return parseLosslessly(this.cursor.rest(), 2) ?? giveUp();
  }

  /** Enters an object. Like `nextKey`, it gives a bit for each key so far, and 0 at the end. */
  private firstKey(keys: Keys): number {
    return this.cursor.enter(OPEN_OBJECT, CLOSE_OBJECT) ? this.readKey(keys, 0) : 0;
  }

  private nextKey(keys: Keys, seen: number): number {
    return this.cursor.hasMore(CLOSE_OBJECT) ? this.readKey(keys, seen) : 0;
  }

  private readKey(keys: Keys, seen: number): number {
    const index = this.cursor.key(keys.bytes);
    this.key = keys.names[index];
    return seen & (1 << index) ? giveUp() : seen | (1 << index);
  }
}
