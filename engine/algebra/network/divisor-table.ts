import type { Literal } from '../../netlist/aig';
import { hashLiteral, type Sop } from './sop';

/** Ranks a divisor of positive weight. It must give the same answer for the same arguments. */
export type Ranking = (weight: number, key: number, level: number) => number;

/**
 * Divisors of one or two products, each with the AND nodes that extracting it would save. They are
 * known by a hash alone: a collision spoils a weight, which the caller checks, and nothing else.
 */
export class DivisorTable {
  private slots = new Int32Array(1024);
  private readonly keys = [0];
  private readonly weights = [0];
  private readonly levels = [0];
  /** Each divisor's literals run from its start to the next, and its second product from `splits`. */
  private readonly starts = [0, 0];
  private readonly splits = [0];
  private readonly literals: Literal[] = [];
  /** The weight under which each divisor was last queued. */
  private readonly queuedWeights = [0];
  private readonly changed: number[] = [];
  private readonly heap: number[] = [];
  private readonly ranks: number[] = [];

  constructor(private readonly rank: Ranking) {}

  /** The divisor with this key, or 0. */
  find(key: number): number {
    return this.slots[this.slotOf(key)];
  }

  /** Adds a divisor whose weight is, so far, the cost of building it. */
  add(
    key: number,
    first: ArrayLike<Literal>,
    firstLength: number,
    second: ArrayLike<Literal>,
    secondLength: number,
    level: number,
  ): number {
    const { literals } = this;
    if (2 * this.keys.length > this.slots.length) this.grow();
    const divisor = this.keys.push(key) - 1;
    this.slots[this.slotOf(key)] = divisor;
    for (let index = 0; index < firstLength; index++) literals.push(first[index]);
    this.splits.push(literals.length);
    for (let index = 0; index < secondLength; index++) literals.push(second[index]);
    this.starts.push(literals.length);
    this.weights.push(1 - firstLength - secondLength);
    this.queuedWeights.push(0);
    this.levels.push(level);
    return divisor;
  }

  credit(divisor: number, saving: number): void {
    const before = this.weights[divisor];
    const queued = this.queuedWeights[divisor];
    this.weights[divisor] = before + saving;
    if (before <= queued && before + saving > queued) this.changed.push(divisor);
  }

  /** Removes the best divisor from the queue. One whose weight fell is queued anew when met. */
  takeBest(): Sop | undefined {
    const { weights, queuedWeights } = this;
    for (const divisor of this.changed.splice(0)) {
      if (weights[divisor] > queuedWeights[divisor]) this.enqueue(divisor);
    }
    while (this.heap.length > 0) {
      const rank = this.ranks[0];
      const divisor = this.dequeue();
      if (rank !== this.rankAt(divisor, queuedWeights[divisor])) continue;
      const isCurrent = weights[divisor] === queuedWeights[divisor];
      queuedWeights[divisor] = 0;
      if (weights[divisor] <= 0) continue;
      if (isCurrent) return this.sopOf(divisor);
      this.enqueue(divisor);
    }
    return undefined;
  }

  private sopOf(divisor: number): Sop {
    const first = this.literals.slice(this.starts[divisor], this.splits[divisor]);
    const second = this.literals.slice(this.splits[divisor], this.starts[divisor + 1]);
    return second.length === 0 ? [first] : [first, second];
  }

  private rankAt(divisor: number, weight: number): number {
    return this.rank(weight, this.keys[divisor], this.levels[divisor]);
  }

  private enqueue(divisor: number): void {
    const { heap, ranks } = this;
    const rank = this.rankAt(divisor, (this.queuedWeights[divisor] = this.weights[divisor]));
    let place = heap.length;
    for (let parent; place > 0 && ranks[(parent = (place - 1) >> 1)] < rank; place = parent) {
      heap[place] = heap[parent];
      ranks[place] = ranks[parent];
    }
    heap[place] = divisor;
    ranks[place] = rank;
  }

  private dequeue(): number {
    const { heap, ranks } = this;
    const best = heap[0];
    const last = heap.length - 1;
    let place = 0;
    for (let child = 1; child < last; place = child, child = 2 * child + 1) {
      if (child + 1 < last && ranks[child + 1] > ranks[child]) child++;
      if (ranks[child] <= ranks[last]) break;
      heap[place] = heap[child];
      ranks[place] = ranks[child];
    }
    heap[place] = heap[last];
    ranks[place] = ranks[last];
    heap.pop();
    ranks.pop();
    return best;
  }

  private slotOf(key: number): number {
    const { slots, keys } = this;
    const mask = slots.length - 1;
    let slot = hashLiteral(key) & mask;
    while (slots[slot] !== 0 && keys[slots[slot]] !== key) slot = (slot + 1) & mask;
    return slot;
  }

  private grow(): void {
    this.slots = new Int32Array(4 * this.slots.length);
    for (let divisor = 1; divisor < this.keys.length; divisor++) {
      this.slots[this.slotOf(this.keys[divisor])] = divisor;
    }
  }
}
