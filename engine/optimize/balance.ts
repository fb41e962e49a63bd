import type { Budget } from '../budget';
import { type Aig, type Descendant, FALSE, type Literal, negate, TRUE } from '../netlist/aig';
import { AigBuilder } from '../netlist/aig-builder';
import { fanoutCounts } from './fanouts';

/** Joining the operands of one tree takes quadratic time at worst, so larger trees are split. */
const MOST_OPERANDS = 512;
const PARTNERS_TRIED = 16;
/** In place of the reader of a node that is the root of its own tree. */
const ROOT = -1;

/**
 * Rebuilds each tree of AND nodes with the least depth, joining its earliest operands first and
 * reusing nodes where that costs no depth (Cortadella, "Timing-driven logic bi-decomposition").
 * A new node descends from the lowest old node that joined all of its operands.
 */
export function balance(aig: Aig, budget: Budget, arrivals?: Int32Array): Descendant {
  return new Balancer(aig, arrivals).run(budget);
}

/** For a node inside a tree, its only reader, which reads it uncomplemented; otherwise `ROOT`. */
function findReaders(aig: Aig): Int32Array {
  const { inputCount, nodeCount, fanins } = aig;
  const fanouts = fanoutCounts(aig);
  const readers = new Int32Array(nodeCount).fill(ROOT);
  const operandCounts = new Int32Array(nodeCount);
  for (let edge = 2 * (inputCount + 1); edge < 2 * nodeCount; edge++) {
    const fanin = fanins[edge] >> 1;
    const inside =
      (fanins[edge] & 1) === 0 &&
      fanin > inputCount &&
      fanouts[fanin] === 1 &&
      operandCounts[fanin] <= MOST_OPERANDS / 2;
    if (inside) readers[fanin] = edge >> 1;
    operandCounts[edge >> 1] += inside ? operandCounts[fanin] : 1;
  }
  return readers;
}

class Balancer {
  private readonly builder: AigBuilder;
  private readonly readers: Int32Array;
  /** The new literal of each old root. */
  private readonly images: Int32Array;
  /** By new node. A tree never gets more nodes than it had. */
  private readonly levels: Int32Array;
  /** The operands of the tree at hand, latest first, and the old node that held each. */
  private readonly operands = new Int32Array(MOST_OPERANDS);
  private readonly holders = new Int32Array(MOST_OPERANDS);
  private readonly pending = new Int32Array(MOST_OPERANDS);
  private count = 0;

  constructor(
    private readonly aig: Aig,
    arrivals?: Int32Array,
  ) {
    this.builder = new AigBuilder(aig.inputCount, aig.nodeCount);
    this.readers = findReaders(aig);
    this.images = new Int32Array(aig.nodeCount);
    this.levels = new Int32Array(aig.nodeCount);
    if (arrivals !== undefined) this.levels.set(arrivals, 1);
  }

  run(budget: Budget): Descendant {
    const { aig, images } = this;
    for (let node = 1; node <= aig.inputCount; node++) images[node] = 2 * node;
    for (let node = aig.inputCount + 1; node < aig.nodeCount; node++) {
      if (this.readers[node] !== ROOT) continue;
      budget.spend();
      this.collect(node);
      while (this.count > 1) this.joinEarliest(node);
      images[node] = this.count === 0 ? TRUE : this.operands[0];
    }
    return this.builder.finish(aig.outputs.map((output) => this.imageOf(output)));
  }

  private imageOf(literal: Literal): Literal {
    return this.images[literal >> 1] ^ (literal & 1);
  }

  private collect(root: number): void {
    const { pending } = this;
    this.count = 0;
    pending[0] = root;
    for (let top = 1; top > 0;) {
      const node = pending[--top];
      for (let side = 0; side < 2; side++) {
        const fanin = this.aig.fanins[2 * node + side];
        if (this.readers[fanin >> 1] === node) pending[top++] = fanin >> 1;
        else this.insert(this.imageOf(fanin), node);
      }
    }
  }

  /** Keeps the operands sorted, and free of constants, repeats and opposites but for a lone 0. */
  private insert(operand: Literal, holder: number): void {
    const { operands, holders } = this;
    if (operand === TRUE) return;
    for (let index = 0; index < this.count; index++) {
      if (operands[index] === operand || operands[index] === FALSE) return;
      if (operands[index] === negate(operand)) operand = FALSE;
    }
    if (operand === FALSE) this.count = 0;
    let place = this.count++;
    for (; place > 0 && this.isLater(operand, operands[place - 1]); place--) {
      operands[place] = operands[place - 1];
      holders[place] = holders[place - 1];
    }
    operands[place] = operand;
    holders[place] = holder;
  }

  /** Equal levels go by number, so that trees with common operands tend to pair them alike. */
  private isLater(first: Literal, second: Literal): boolean {
    return (this.levels[first >> 1] - this.levels[second >> 1] || first - second) > 0;
  }

  private joinEarliest(root: number): void {
    const { builder, operands, holders, levels } = this;
    this.preferExistingPair();
    this.count -= 2;
    const first = operands[this.count];
    const second = operands[this.count + 1];
    const holder =
      this.count === 0 ? root : this.commonHolder(holders[this.count], holders[this.count + 1]);
    builder.ancestor = holder;
    const joined = builder.and(first, second);
    levels[joined >> 1] = 1 + Math.max(levels[first >> 1], levels[second >> 1]);
    this.insert(joined, holder);
  }

  /** Among the operands as early as the last two, moves a pair that has a node to the end. */
  private preferExistingPair(): void {
    const { operands, levels } = this;
    const last = this.count - 1;
    const level = levels[operands[last - 1] >> 1];
    let start = last - 1;
    while (start > 0 && last - start < PARTNERS_TRIED && levels[operands[start - 1] >> 1] === level)
      start--;
    if (start === last - 1) return;
    for (let second = last; second > start; second--) {
      for (let first = second - 1; first >= start; first--) {
        if (this.builder.find(operands[first], operands[second]) < 0) continue;
        this.moveTo(second, last);
        this.moveTo(first, last - 1);
        return;
      }
      // An operand that is earlier than all the others must be one of the pair.
      if (levels[operands[last] >> 1] < level) return;
    }
  }

  private moveTo(from: number, to: number): void {
    const { operands, holders } = this;
    const operand = operands[from];
    const holder = holders[from];
    operands.copyWithin(from, from + 1, to + 1);
    holders.copyWithin(from, from + 1, to + 1);
    operands[to] = operand;
    holders[to] = holder;
  }

  /** A reader is numbered after what it reads, so the lower of the two climbs. */
  private commonHolder(first: number, second: number): number {
    while (first !== second) {
      if (first < second) first = this.readers[first];
      else second = this.readers[second];
    }
    return first;
  }
}
