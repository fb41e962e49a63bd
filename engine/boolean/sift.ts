import type { Budget } from '../budget';
import { type Bdd, BDD_FALSE, BddManager } from './bdd';

/** Some functions, and the manager that holds them. */
export interface Diagrams {
  readonly bdds: BddManager;
  readonly roots: readonly Bdd[];
}

/** A variable stops moving in one direction once the diagrams have grown by this factor. */
const MOST_GROWTH = 1.3;

/**
 * Copies some functions into a new manager, under an order found by sifting (Rudell, "Dynamic
 * variable ordering for ordered binary decision diagrams"). With no rounds, it only drops the nodes
 * that the roots do not need. It always answers: a spent budget ends the search.
 */
export function sift(diagrams: Diagrams, rounds: number, budget: Budget): Diagrams {
  const sifter = new Sifter(diagrams, budget);
  for (let round = 0, before = Infinity; round < rounds && sifter.size < before; round++) {
    before = sifter.size;
    sifter.siftAll();
  }
  return sifter.finish();
}

/** Reference-counted nodes in which neighbouring levels can be exchanged in place. */
class Sifter {
  size = 0;
  private readonly order: number[];
  private readonly layers: number[][];
  private readonly roots: Bdd[];
  private readonly variables = [-1];
  private readonly lows = [BDD_FALSE];
  private readonly highs = [BDD_FALSE];
  private readonly references = [0];
  private readonly free: number[] = [];
  /** The unique table of the one layer that an exchange is building. */
  private slots = new Int32Array(64);
  private mask = 0;

  constructor(
    { bdds, roots }: Diagrams,
    private readonly budget: Budget,
  ) {
    this.order = [...bdds.order];
    this.layers = this.order.map(() => []);
    const copies = new Int32Array(bdds.nodeCount);
    const copy = (bdd: Bdd): Bdd => {
      if (bdd > 1 && copies[bdd >> 1] === 0) {
        const level = bdds.level(bdd);
        const [low, high] = [copy(bdds.low(bdd & ~1, level)), copy(bdds.high(bdd & ~1, level))];
        this.layers[level].push((copies[bdd >> 1] = this.allocate(this.order[level], low, high)));
      }
      return 2 * copies[bdd >> 1] + (bdd & 1);
    };
    this.roots = roots.map(copy);
    for (const root of this.roots) this.references[root >> 1]++;
    budget.spend(this.size);
  }

  /** Moves each variable to its best level, those with most nodes first. */
  siftAll(): void {
    const { order, layers } = this;
    const used = [...order.keys()].filter((level) => layers[level].length > 0);
    used.sort((first, second) => layers[second].length - layers[first].length);
    for (const variable of used.map((level) => order[level])) {
      if (!this.budget.exhausted) this.siftFrom(order.indexOf(variable));
    }
  }

  finish(): Diagrams {
    const bdds = new BddManager(this.order, this.budget);
    const copies = new Int32Array(this.lows.length);
    const copyOf = (bdd: Bdd): Bdd => copies[bdd >> 1] ^ (bdd & 1);
    for (let level = this.layers.length - 1; level >= 0; level--) {
      for (const node of this.layers[level]) {
        copies[node] = bdds.node(level, copyOf(this.lows[node]), copyOf(this.highs[node]));
      }
    }
    return { bdds, roots: this.roots.map(copyOf) };
  }

  private siftFrom(start: number): void {
    const last = this.order.length - 1;
    let [level, bestLevel, bestSize] = [start, start, this.size];
    const moveTo = (target: number): void => {
      while (level < target) this.exchange(level++);
      while (level > target) this.exchange(--level);
    };
    for (const end of 2 * start > last ? [last, 0] : [0, last]) {
      moveTo(start);
      while (level !== end && this.size <= MOST_GROWTH * bestSize) {
        moveTo(level + Math.sign(end - level));
        if (this.size < bestSize) [bestLevel, bestSize] = [level, this.size];
      }
    }
    moveTo(bestLevel);
  }

  /** Exchanges a level with the one below. Each node keeps its function. */
  private exchange(level: number): void {
    const { order, layers, variables, lows, highs } = this;
    const [sinking, rising] = [order[level], order[level + 1]];
    const raised: number[] = [];
    const lowered: number[] = [];
    for (const node of layers[level]) {
      const isTangled =
        variables[lows[node] >> 1] === rising || variables[highs[node] >> 1] === rising;
      (isTangled ? raised : lowered).push(node);
    }
    this.budget.spend(1 + raised.length + lowered.length / 4);
    if (raised.length > 0) {
      this.resetTable(lowered, 2 * raised.length);
      for (const node of raised) this.untangle(node, sinking, rising, lowered);
    }
    for (const node of layers[level + 1]) {
      if (this.references[node] > 0) raised.push(node);
      else this.release(node);
    }
    [order[level], order[level + 1]] = [rising, sinking];
    [layers[level], layers[level + 1]] = [raised, lowered];
  }

  private untangle(node: number, sinking: number, rising: number, lowered: number[]): void {
    const { lows, highs, references } = this;
    const low = lows[node];
    const high = highs[node];
    const newLow = this.unique(
      sinking,
      this.branch(lows, low, rising),
      this.branch(lows, high, rising),
      lowered,
    );
    const newHigh = this.unique(
      sinking,
      this.branch(highs, low, rising),
      this.branch(highs, high, rising),
      lowered,
    );
    references[newLow >> 1]++;
    references[newHigh >> 1]++;
    references[low >> 1]--;
    references[high >> 1]--;
    this.variables[node] = rising;
    lows[node] = newLow;
    highs[node] = newHigh;
  }

  private branch(edges: readonly Bdd[], bdd: Bdd, variable: number): Bdd {
    return this.variables[bdd >> 1] === variable ? edges[bdd >> 1] ^ (bdd & 1) : bdd;
  }

  private unique(variable: number, low: Bdd, high: Bdd, layer: number[]): Bdd {
    if (low === high) return low;
    const complemented = low & 1;
    const slot = this.slotOf(low ^ complemented, high ^ complemented);
    if (this.slots[slot] === 0) {
      layer.push(
        (this.slots[slot] = this.allocate(variable, low ^ complemented, high ^ complemented)),
      );
    }
    return 2 * this.slots[slot] + complemented;
  }

  private resetTable(layer: readonly number[], room: number): void {
    const size = 4 << (31 - Math.clz32(layer.length + room));
    if (size > this.slots.length) this.slots = new Int32Array(size);
    else this.slots.fill(0, 0, size);
    this.mask = size - 1;
    for (const node of layer) this.slots[this.slotOf(this.lows[node], this.highs[node])] = node;
  }

  private slotOf(low: Bdd, high: Bdd): number {
    const { slots, lows, highs, mask } = this;
    let slot = ((Math.imul(low, 0x9e3779b1) + Math.imul(high, 0x85ebca6b)) >>> 11) & mask;
    while (slots[slot] !== 0 && (lows[slots[slot]] !== low || highs[slots[slot]] !== high)) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private allocate(variable: number, low: Bdd, high: Bdd): number {
    const node = this.free.pop() ?? this.lows.length;
    this.variables[node] = variable;
    this.lows[node] = low;
    this.highs[node] = high;
    this.references[node] = 0;
    this.references[low >> 1]++;
    this.references[high >> 1]++;
    this.size++;
    return node;
  }

  /** The node's children outlive it, as the nodes that replace it read them. */
  private release(node: number): void {
    this.references[this.lows[node] >> 1]--;
    this.references[this.highs[node] >> 1]--;
    this.free.push(node);
    this.size--;
  }
}
