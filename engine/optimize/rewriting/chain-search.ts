import { ALL_ONES, applyTransform, normal, TRANSFORM_COUNT, VARIABLES } from './small-functions';

/** The normal functions of the gates of a circuit, in ascending order. */
export type Chain = readonly number[];

export interface FunctionClass {
  /** The least function of the NPN class. */
  readonly representative: number;
  /** The shortest chains that were found for it, and some with one gate more, shortest first. */
  chains: Chain[];
}

const FUNCTION_COUNT = 0x8000;
const UNKNOWN_SIZE = 20;
const CHAINS_PER_CLASS = 96;
/** How many chains of an operand are combined with those of the other. */
const CHAINS_PER_OPERAND = 6;
/** Operands are not tried if they would have to share more gates than this. */
const MOST_SHARED = 4;
const ROUNDS = 3;

/**
 * Small circuits for the 222 NPN classes of four inputs. Each round splits each class into the AND,
 * XOR or selection of two other functions in every way, and joins the known circuits of those.
 */
export class ChainSearch {
  readonly classes: FunctionClass[] = [];
  /** For each normal function: its class, and the transforms from the representative to it. */
  readonly classOf = new Int32Array(FUNCTION_COUNT).fill(-1);
  readonly transformsOf: number[][] = Array.from({ length: FUNCTION_COUNT }, () => []);
  private readonly sizes = new Int32Array(222).fill(UNKNOWN_SIZE);
  /** The transforms of each low and each high byte of a table. */
  private readonly halves = new Int32Array(TRANSFORM_COUNT * 512);
  private operandChains: Chain[][] = [];
  private found = new Map<string, Chain>();
  private shortest = UNKNOWN_SIZE;

  constructor() {
    this.tabulateTransforms();
    for (let table = 0; table < FUNCTION_COUNT; table++) {
      if (this.classOf[table] < 0) this.addClass(table);
    }
    for (const table of [0, normal(VARIABLES[0])]) this.keep(this.classOf[table], [[]]);
    for (let round = 0; round < ROUNDS; round++) {
      this.operandChains = [];
      for (const index of this.classes.keys()) if (this.sizes[index] > 0) this.improve(index);
    }
  }

  private tabulateTransforms(): void {
    for (let entry = 0; entry < this.halves.length; entry++) {
      const byte = entry & 255;
      const lowest = byte & -byte;
      this.halves[entry] =
        byte === lowest
          ? applyTransform(entry & 256 ? byte << 8 : byte, entry >> 9)
          : this.halves[entry - lowest] | this.halves[entry - byte + lowest];
    }
  }

  private transformed(table: number, transform: number): number {
    const start = 512 * transform;
    return normal(this.halves[start + (table & 255)] | this.halves[start + 256 + (table >> 8)]);
  }

  private addClass(representative: number): void {
    for (let transform = 0; transform < TRANSFORM_COUNT; transform++) {
      const member = this.transformed(representative, transform);
      this.classOf[member] = this.classes.length;
      this.transformsOf[member].push(transform);
    }
    this.classes.push({ representative, chains: [] });
  }

  private keep(index: number, chains: Chain[]): void {
    this.classes[index].chains = chains;
    this.sizes[index] = chains[0]?.length ?? UNKNOWN_SIZE;
  }

  private improve(index: number): void {
    const { representative, chains } = this.classes[index];
    this.found = new Map(chains.map((chain) => [chain.join(), chain]));
    this.shortest = this.sizes[index];
    this.splitByXor(representative);
    for (const table of [representative, representative ^ ALL_ONES]) this.splitByAnd(table);
    const sorted = [...this.found.values()].sort((first, second) => first.length - second.length);
    const short = sorted.filter(({ length }) => length <= this.shortest + 1);
    this.keep(index, short.slice(0, CHAINS_PER_CLASS));
  }

  private splitByAnd(table: number): void {
    const zeros = table ^ ALL_ONES;
    for (let first = zeros; first > 0; first = (first - 1) & zeros) {
      if (2 * this.sizeOf(table | first) > this.shortest + MOST_SHARED) continue;
      const rest = zeros & ~first;
      for (let second = rest; second > 0; second = (second - 1) & rest) {
        this.join(table | first, table | second, [table]);
      }
    }
  }

  private splitByXor(table: number): void {
    for (let first = 1; first < FUNCTION_COUNT; first++) {
      const second = first ^ table;
      if (this.sizeOf(first) + this.sizeOf(second) + 3 > this.shortest + 2) continue;
      this.join(first, second, [first & second, ALL_ONES & ~first & ~second, table]);
      this.join(first, second, [first & ~second, ~first & second, table]);
    }
  }

  private sizeOf(table: number): number {
    return this.sizes[this.classOf[normal(table)]];
  }

  /** Offers the circuits that put some gates on top of those of two operands, the smaller first. */
  private join(first: number, second: number, top: readonly number[]): void {
    const [firstSize, secondSize] = [this.sizeOf(first), this.sizeOf(second)];
    if (firstSize > secondSize || secondSize + top.length > this.shortest + 1) return;
    if (firstSize + secondSize + top.length > this.shortest + MOST_SHARED) return;
    const gates = [...new Set(top.map(normal))].sort((left, right) => left - right);
    for (const left of this.chainsOf(first)) {
      for (const right of this.chainsOf(second)) {
        const size = left.length + right.length - countShared(left, right) + gates.length;
        const isFull = this.found.size > 4 * CHAINS_PER_CLASS;
        if (size > this.shortest + (isFull ? 0 : 1)) continue;
        const chain = [...new Set([...left, ...right, ...gates])].sort((low, high) => low - high);
        // An operand whose circuit has one of the top gates already leaves dead ones.
        if (chain.length < size) continue;
        this.shortest = Math.min(this.shortest, size);
        this.found.set(chain.join(), chain);
      }
    }
  }

  /** Takes the class's symmetries in turn, so that the few chains differ much. */
  private chainsOf(table: number): Chain[] {
    const member = normal(table);
    if (this.operandChains[member]?.length) return this.operandChains[member];
    const { chains } = this.classes[this.classOf[member]];
    const transforms = this.transformsOf[member];
    const moved = chains
      .slice(0, CHAINS_PER_OPERAND)
      .map((chain, index) =>
        chain
          .map((gate) => this.transformed(gate, transforms[index % transforms.length]))
          .sort((low, high) => low - high),
      );
    return (this.operandChains[member] = moved);
  }
}

function countShared(first: Chain, second: Chain): number {
  let shared = 0;
  for (let left = 0, right = 0; left < first.length && right < second.length;) {
    const difference = first[left] - second[right];
    if (difference === 0) shared++;
    if (difference <= 0) left++;
    if (difference >= 0) right++;
  }
  return shared;
}
