const WORD = 2 ** 32;
const WARM_UP = 16;

/**
 * Chris Doty-Humphrey's SFC32. A seed must give the same instance in every release and on every
 * machine, so the generator is ours, and all that is built on it uses exact arithmetic only.
 */
export class Random {
  private a: number;
  private b: number;
  private c: number;
  private counter = 1;

  /** The streams of one seed are independent of each other. */
  constructor(seed: number, stream: number) {
    this.a = stream;
    this.b = seed % WORD;
    this.c = Math.floor(seed / WORD);
    for (let round = 0; round < WARM_UP; round++) this.word();
  }

  /** A whole number from 0 to before `bound`, which is at most 2^53. */
  below(bound: number): number {
    const unbiased = 2 ** 53 - (2 ** 53 % bound);
    for (;;) {
      const draw = (this.word() >>> 11) * WORD + this.word();
      if (draw < unbiased) return draw % bound;
    }
  }

  /** A whole number from `least` to `most`. */
  between(least: number, most: number): number {
    return least + this.below(most - least + 1);
  }

  oneIn(count: number): boolean {
    return this.below(count) === 0;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)];
  }

  /** By Fisher and Yates's method. */
  shuffled<Item>(items: readonly Item[]): Item[] {
    const list = [...items];
    for (let last = list.length - 1; last > 0; last--) {
      const other = this.below(last + 1);
      [list[last], list[other]] = [list[other], list[last]];
    }
    return list;
  }

  /** `count` different whole numbers below `bound`, rising, by Floyd's algorithm. */
  sample(count: number, bound: number): number[] {
    const chosen = new Set<number>();
    for (let top = bound - count; top < bound; top++) {
      const draw = this.below(top + 1);
      chosen.add(chosen.has(draw) ? top : draw);
    }
    return [...chosen].sort((x, y) => x - y);
  }

  private word(): number {
    const { a, b, c } = this;
    const word = (a + b + this.counter++) | 0;
    this.a = b ^ (b >>> 9);
    this.b = (c + (c << 3)) | 0;
    this.c = (((c << 21) | (c >>> 11)) + word) | 0;
    return word >>> 0;
  }
}
