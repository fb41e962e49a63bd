import type { Budget } from '../../budget';
import { VARIABLE_WORDS } from '../../boolean/truth-word';
import type { Library } from '../../library/library';
import { type Aig, inputLiteral, type Literal, TRUE } from '../../netlist/aig';
import { fanoutCounts } from '../../optimize/fanouts';
import { TOLERANCE } from '../covering';
import type { Match, MatchTable } from '../match-table';
import { type CellPattern, type Pattern, patternsOf } from './patterns';

interface Cost {
  readonly area: number;
  readonly arrival: number;
}

/** A cell with the literal on each input. Its cost includes the part of the tree before it. */
export interface TreeMatch extends Cost {
  readonly cell: number;
  readonly fanins: readonly Literal[];
}

/** A part of a pattern laid on the graph: the literal under each of its leaves. */
interface Placement extends Cost {
  readonly leaves: readonly { readonly pin: number; readonly literal: Literal }[];
}

const AND_WORD = VARIABLE_WORDS[0] & VARIABLE_WORDS[1];

/**
 * The best cover of each tree of a graph, by dynamic programming (Keutzer, "DAGON: Technology
 * Binding and Local Optimization by DAG Matching"). A node is a NAND2 and its complement an
 * inverter on that; keeping both is the same as a pair of inverters on every wire. A node with
 * several readers is the root of a tree, and a leaf of others.
 */
export class TreeCover {
  /** By literal of an AND node: its best match other than an inverter, if it has one. */
  readonly direct: (TreeMatch | undefined)[] = [];
  /** By literal: whether an inverter on its complement builds it. */
  readonly isInverted: Uint8Array;
  /** By literal, as its readers see it. */
  private readonly costs: Cost[] = [];
  private readonly fanouts: Int32Array;
  /** By node: the leaves of its subtree. */
  private readonly leafCounts: Int32Array;
  private readonly patterns: readonly CellPattern[];

  constructor(
    private readonly aig: Aig,
    private readonly library: Library,
    private readonly table: MatchTable,
    private readonly goal: 'area' | 'delay',
  ) {
    this.isInverted = new Uint8Array(2 * aig.nodeCount);
    this.fanouts = fanoutCounts(aig);
    this.leafCounts = new Int32Array(aig.nodeCount);
    this.patterns = patternsOf(library, table.delays, goal === 'delay');
  }

  /** Of the `invertedInputs`, only the complement is given. */
  run(invertedInputs: ReadonlySet<number>, budget: Budget): void {
    const { aig, costs } = this;
    const free = { area: 0, arrival: 0 };
    costs[0] = costs[1] = free;
    for (let input = 0; input < aig.inputCount; input++) {
      const given = inputLiteral(input) ^ Number(invertedInputs.has(input));
      costs[given] = free;
      costs[given ^ 1] = this.throughInverter(free);
    }
    for (let node = aig.inputCount + 1; node < aig.nodeCount; node++) {
      budget.spend();
      this.matchAt(node);
      this.choosePhases(node);
    }
  }

  /** Whether a literal that alone is wanted of its node is best built without an inverter. */
  isBestDirect(literal: Literal): boolean {
    const [own, other] = [this.direct[literal], this.direct[literal ^ 1]];
    return own !== undefined && (!other || !this.isBetter(this.throughInverter(other), own));
  }

  private isBetter(cost: Cost, other: Cost | undefined): boolean {
    if (other === undefined) return true;
    const [area, arrival] = [cost.area - other.area, cost.arrival - other.arrival];
    const [first, second] = this.goal === 'area' ? [area, arrival] : [arrival, area];
    return Math.abs(first) > TOLERANCE ? first < 0 : second < -TOLERANCE;
  }

  private throughInverter({ area, arrival }: Cost): Cost {
    const { inverter, delays } = this.table;
    return { area: area + inverter.area, arrival: arrival + Math.max(...delays[inverter.cell]) };
  }

  private matchAt(node: number): void {
    const { fanins } = this.aig;
    const operands = [fanins[2 * node], fanins[2 * node + 1]];
    this.leafCounts[node] = this.leavesUnder(operands[0]) + this.leavesUnder(operands[1]);
    for (const { cell, pattern } of this.patterns) {
      if (pattern.leafCount > this.leafCounts[node]) break;
      for (const { leaves } of this.placeGate(pattern, node)) {
        const inputs: Literal[] = [];
        for (const { pin, literal } of leaves) inputs[pin] = literal;
        this.offer(2 * node + Number(pattern.inverted), cell, inputs);
      }
    }
    // A library without a gate of two inputs makes one by joining the pins of a larger cell.
    for (const match of this.table.matchesOf(2, AND_WORD, AND_WORD)) {
      this.offer(2 * node + Number(match.inverted), match.cell, wired(match, operands));
    }
  }

  private offer(literal: Literal, cell: number, fanins: readonly Literal[]): void {
    let { area } = this.library.cells[cell];
    let arrival = 0;
    for (const [pin, fanin] of fanins.entries()) {
      area += this.costs[fanin].area;
      arrival = Math.max(arrival, this.costs[fanin].arrival + this.table.delays[cell][pin]);
    }
    const match = { cell, fanins, area, arrival };
    if (this.isBetter(match, this.direct[literal])) this.direct[literal] = match;
  }

  /** For area, a root is built once, in its cheaper phase, and costs its readers nothing. */
  private choosePhases(node: number): void {
    const { direct, costs } = this;
    const negative = direct[2 * node + 1];
    const leading = 2 * node + Number(!!negative && this.isBetter(negative, direct[2 * node]));
    const isRoot = this.fanouts[node] > 1;
    const seen = ({ area, arrival }: Cost): Cost => ({ area: isRoot ? 0 : area, arrival });
    const other = leading ^ 1;
    const isInverted = (isRoot && this.goal === 'area') || !this.isBestDirect(other);
    this.isInverted[other] = Number(isInverted);
    costs[leading] = seen(direct[leading]!);
    costs[other] = isInverted ? this.throughInverter(costs[leading]) : seen(direct[other]!);
  }

  private leavesUnder(literal: Literal): number {
    const node = literal >> 1;
    return node > this.aig.inputCount && this.fanouts[node] === 1 ? this.leafCounts[node] : 1;
  }

  private place(pattern: Pattern, literal: Literal): Placement[] {
    if (pattern.leafCount > 1) {
      const fits = (literal & 1) === Number(pattern.inverted);
      return fits ? this.placeGate(pattern, literal >> 1) : [];
    }
    const leaf = { pin: pattern.pin, literal: literal ^ Number(pattern.inverted) };
    const { area, arrival } = this.costs[leaf.literal];
    return [{ leaves: [leaf], area, arrival: arrival + pattern.pins.delays[leaf.pin] }];
  }

  /** The best placement for each choice of the literals on the repeated pins. */
  private placeGate(pattern: Pattern, node: number): Placement[] {
    const [left, right] = [this.aig.fanins[2 * node], this.aig.fanins[2 * node + 1]];
    const best = new Map<string, Placement>();
    for (const [leftPart, rightPart] of pattern.splits) {
      if (leftPart.leafCount > this.leavesUnder(left)) continue;
      if (rightPart.leafCount > this.leavesUnder(right)) continue;
      const firsts = this.place(leftPart, left);
      for (const second of firsts.length > 0 ? this.place(rightPart, right) : []) {
        for (const first of firsts) {
          const placement = joined(first, second);
          const key = repeatedLiterals(placement, pattern.pins.repeated);
          if (key !== undefined && this.isBetter(placement, best.get(key)))
            best.set(key, placement);
        }
      }
    }
    return [...best.values()];
  }
}

export function wired({ wiring }: Match, signals: readonly Literal[]): Literal[] {
  return wiring.map((literal) =>
    literal <= TRUE ? literal : signals[(literal >> 1) - 1] ^ (literal & 1),
  );
}

function joined(first: Placement, second: Placement): Placement {
  return {
    leaves: [...first.leaves, ...second.leaves],
    area: first.area + second.area,
    arrival: Math.max(first.arrival, second.arrival),
  };
}

/** Undefined if a pin would need two different literals. */
function repeatedLiterals(
  { leaves }: Placement,
  repeated: ReadonlySet<number>,
): string | undefined {
  const literals: Literal[] = [];
  for (const { pin, literal } of leaves) {
    if (repeated.has(pin) && (literals[pin] ??= literal) !== literal) return undefined;
  }
  return literals.join();
}
