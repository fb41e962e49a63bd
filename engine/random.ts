/** A seeded generator: a Weyl sequence, mixed by the finalizer of MurmurHash3. */
export class Random {
  private state: number;

  /** Neighbouring seeds give unrelated sequences. */
  constructor(seed: number) {
    this.state = mix(seed | 0) ^ mix(Math.floor(seed / 2 ** 32) | 0);
  }

  /** 32 random bits, as a signed integer. */
  word(): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    return mix(this.state);
  }

  /** From 0 up to, and without, 1. */
  fraction(): number {
    return (this.word() >>> 0) / 2 ** 32;
  }

  below(bound: number): number {
    return Math.floor(this.fraction() * bound);
  }

  /** The numbers below `count` in random order. */
  permutation(count: number): Int32Array {
    const order = new Int32Array(count);
    for (let index = 1; index < count; index++) {
      const other = this.below(index + 1);
      order[index] = order[other];
      order[other] = index;
    }
    return order;
  }
}

function mix(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return word ^ (word >>> 16);
}
