import { FALSE, type Literal, TRUE } from '../netlist/aig';

export const ABSENT: Literal = -1;

/** Structural hashing for a graph whose nodes come and go. The order of fanins does not matter. */
export class NodeTable {
  private readonly buckets: Int32Array;
  private readonly nextInBucket: Int32Array;
  private readonly shift: number;

  constructor(
    private readonly fanins: Int32Array,
    expectedNodes: number,
  ) {
    this.shift = Math.clz32(expectedNodes + 16) - 1;
    this.buckets = new Int32Array(2 ** (32 - this.shift));
    this.nextInBucket = new Int32Array(fanins.length >> 1);
  }

  /** The literal of `first & second` if that needs no new node, and otherwise `ABSENT`. */
  find(first: Literal, second: Literal): Literal {
    if (first === FALSE || second === FALSE || (first ^ second) === 1) return FALSE;
    if (first === TRUE || first === second) return second;
    if (second === TRUE) return first;
    const { fanins, nextInBucket } = this;
    let node = this.buckets[this.bucketOf(first, second)];
    for (; node !== 0; node = nextInBucket[node]) {
      const left = fanins[2 * node];
      if (left + fanins[2 * node + 1] === first + second && (left === first || left === second))
        return 2 * node;
    }
    return ABSENT;
  }

  add(node: number): void {
    const bucket = this.bucketOf(this.fanins[2 * node], this.fanins[2 * node + 1]);
    this.nextInBucket[node] = this.buckets[bucket];
    this.buckets[bucket] = node;
  }

  /** Does nothing if the node is not in the table. */
  remove(node: number): void {
    const { buckets, nextInBucket } = this;
    const bucket = this.bucketOf(this.fanins[2 * node], this.fanins[2 * node + 1]);
    if (buckets[bucket] === node) {
      buckets[bucket] = nextInBucket[node];
      return;
    }
    let before = buckets[bucket];
    while (before !== 0 && nextInBucket[before] !== node) before = nextInBucket[before];
    if (before !== 0) nextInBucket[before] = nextInBucket[node];
  }

  private bucketOf(first: Literal, second: Literal): number {
    return Math.imul(Math.imul(first, second) + first + second, 0x9e3779b1) >>> this.shift;
  }
}
