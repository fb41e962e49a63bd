import { type Bdd, BDD_FALSE, BDD_TRUE, type BddManager } from '../../boolean/bdd';
import { FALSE, type Literal } from '../../netlist/aig';
import type { AigBuilder } from '../../netlist/aig-builder';
import { countOnesInBinary, selectByNumber } from './counting';
import { type Cut, findCuts, findSymmetry, selectorOf, settle } from './diagram-shapes';

export interface DecompositionRules {
  /** Which disjoint decomposition to take: the one with most variables on top, or with half. */
  readonly cut: 'none' | 'deepest' | 'middle';
  /** Whether symmetric variables are counted by adders. */
  readonly counts: boolean;
  /** Whether a variable may be split off by XOR, or with the don't cares that an OR leaves. */
  readonly expands: boolean;
}

const FEWEST_COUNTED = 4;
/** A counter takes about seven AND nodes for each variable, and a diagram node up to three. */
const DIAGRAM_NODES_PER_COUNTED = 1.8;
const AND_NODES_PER_DIAGRAM_NODE = 2;

/** One way to split a variable off: the functions that it needs, and how it joins them. */
interface Expansion {
  readonly parts: readonly [Bdd, Bdd];
  readonly cost: number;
  readonly join: (first: Literal, second: Literal) => Literal;
}

/** Builds functions from their diagrams, each function once. Recursion is as deep as the order. */
export class Decomposer {
  private readonly built = new Map<number, Literal>([[0, FALSE]]);
  private readonly counters = new Map<string, Literal[]>();
  /** For each level, the phase in which the latest counter took its variable. */
  private readonly countedPhases: Uint8Array;

  constructor(
    private readonly bdds: BddManager,
    /** The builder's literal for the variable at each level. */
    private readonly variables: readonly Literal[],
    private readonly builder: AigBuilder,
    private readonly rules: DecompositionRules,
  ) {
    this.countedPhases = new Uint8Array(variables.length);
  }

  build(bdd: Bdd): Literal {
    let literal = this.built.get(bdd >> 1);
    if (literal === undefined) this.built.set(bdd >> 1, (literal = this.decompose(bdd & ~1)));
    return literal ^ (bdd & 1);
  }

  /** The diagram nodes under some functions that are not built yet. */
  countUnbuilt(functions: readonly Bdd[]): number {
    const { bdds, built } = this;
    const reached = new Set<number>();
    for (const bdd of functions) if (!built.has(bdd >> 1)) reached.add(bdd >> 1);
    for (const node of reached) {
      const level = bdds.level(2 * node);
      const [low, high] = [bdds.low(2 * node, level) >> 1, bdds.high(2 * node, level) >> 1];
      if (!built.has(low)) reached.add(low);
      if (!built.has(high)) reached.add(high);
    }
    bdds.spend(reached.size);
    return reached.size;
  }

  private decompose(bdd: Bdd): Literal {
    const { bdds } = this;
    const level = bdds.level(bdd);
    const cut = this.chooseCut(bdd);
    const counted = this.rules.counts ? this.count(bdd, cut?.level ?? level) : undefined;
    if (counted !== undefined) return counted;
    return cut === undefined
      ? this.expand(this.variables[level], bdds.high(bdd, level), bdds.low(bdd, level))
      : this.expand(this.build(selectorOf(bdds, bdd, cut)), cut.whenTrue, cut.whenFalse);
  }

  private chooseCut(bdd: Bdd): Cut | undefined {
    if (this.rules.cut === 'none') return undefined;
    const cuts = findCuts(this.bdds, bdd);
    if (this.rules.cut === 'middle') return cuts[cuts.length >> 1];
    const isBuilt = (side: Bdd): boolean => this.built.has(side >> 1);
    return (
      cuts.find(({ whenTrue, whenFalse }) => isBuilt(whenTrue) && isBuilt(whenFalse)) ?? cuts.at(-1)
    );
  }

  /** A new counter must pay for itself, and reach below the cut that would be taken instead. */
  private count(bdd: Bdd, cutLevel: number): Literal | undefined {
    const { bdds, builder } = this;
    const { literals, cofactors, nodeCount } = findSymmetry(bdds, bdd, this.countedPhases);
    if (literals.length < FEWEST_COUNTED) return undefined;
    const key = literals.join();
    let bits = this.counters.get(key);
    if (bits === undefined) {
      const pays = nodeCount >= DIAGRAM_NODES_PER_COUNTED * literals.length;
      if (!pays || literals[literals.length - 1] >> 1 < cutLevel) return undefined;
      bits = countOnesInBinary(
        builder,
        literals.map((literal) => this.variables[literal >> 1] ^ (literal & 1)),
      );
      this.counters.set(key, bits);
      for (const literal of literals) this.countedPhases[literal >> 1] = literal & 1;
    }
    return selectByNumber(
      builder,
      bits,
      cofactors.map((cofactor) => this.build(cofactor)),
    );
  }

  private expand(select: Literal, high: Bdd, low: Bdd): Literal {
    const isSimple = high <= BDD_TRUE || low <= BDD_TRUE || high === (low ^ 1);
    if (isSimple) return this.builder.mux(select, this.build(high), this.build(low));
    const expansions = [
      ...this.expansions(select, high, low),
      ...this.expansions(select ^ 1, low, high),
    ];
    const costs = expansions.map(({ parts, cost }) =>
      this.rules.expands ? cost + AND_NODES_PER_DIAGRAM_NODE * this.countUnbuilt(parts) : cost,
    );
    const { parts, join } = expansions[costs.indexOf(Math.min(...costs))];
    return join(this.build(parts[0]), this.build(parts[1]));
  }

  private expansions(select: Literal, high: Bdd, low: Bdd): Expansion[] {
    const { bdds, builder } = this;
    const sum = (base: Literal, extra: Literal): Literal =>
      builder.or(base, builder.and(select, extra));
    const product = (base: Literal, extra: Literal): Literal =>
      builder.and(base, builder.or(select, extra));
    const expansions: Expansion[] = [];
    if (bdds.and(low, high ^ 1) === BDD_FALSE) {
      expansions.push({ parts: [low, high], cost: 2, join: sum });
      if (!this.rules.expands) return expansions;
      expansions.push(
        { parts: [low, settle(bdds, bdds.and(high, low ^ 1), high)], cost: 2, join: sum },
        { parts: [high, settle(bdds, low, bdds.or(low, high ^ 1))], cost: 2, join: product },
      );
    } else if (this.rules.expands) {
      const join = (base: Literal, difference: Literal): Literal =>
        builder.xor(base, builder.and(select, difference));
      expansions.push({ parts: [low, bdds.xor(low, high)], cost: 4, join });
    }
    if ((select & 1) === 0) {
      expansions.push({
        parts: [high, low],
        cost: 3,
        join: (first, second) => builder.mux(select, first, second),
      });
    }
    return expansions;
  }
}
