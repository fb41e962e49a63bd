import { tableOfFormula } from '../../boolean/truth-table';
import type { Budget } from '../../budget';
import type { Library } from '../../library/library';
import type { Aig, Literal } from '../../netlist/aig';
import { primaryFanouts } from '../../optimize/choices';
import { type Match, type MatchTable, matchTableOf } from '../match-table';
import { ReconvergentClusters } from './reconvergent-clusters';
import { TreeClusters } from './tree-clusters';
import { WideCells } from './wide-cells';

/** A cell that gives a literal, with the literal on each of its inputs. */
export interface WideMatch {
  readonly cell: number;
  readonly area: number;
  readonly fanins: readonly Literal[];
}

/** What is known of one library: its wide cells, and the matches of each tree by its walk. */
interface Knowledge {
  readonly cells: WideCells;
  readonly trees: Map<number, readonly Match[]>;
}

const NO_MATCHES: readonly WideMatch[] = [];
const MOST_TREES_KEPT = 100_000;
/** Where every wide cell is a tree, a reconvergent cluster seldom fits one: tables stay small. */
const MOST_LEAVES_WITHOUT_INTERNAL_FANOUT = 8;
const MOST_RECONVERGENT_LEAVES = 12;

const knowledge = new WeakMap<MatchTable, Knowledge>();

/**
 * The matches of cells with too many inputs for a cut, over the clusters of each node.
 * `alternatives` are those of a `ChoiceGraph`.
 */
export function findWideMatches(
  aig: Aig,
  library: Library,
  budget: Budget,
  alternatives?: Int32Array,
): (literal: Literal) => readonly WideMatch[] {
  const table = matchTableOf(library);
  const known = knowledge.get(table) ?? { cells: new WideCells(library), trees: new Map() };
  knowledge.set(table, known);
  if (known.cells.mostInputs === 0) return () => NO_MATCHES;
  if (known.trees.size > MOST_TREES_KEPT) known.trees.clear();
  const finder = new WideMatchFinder(aig, known, alternatives);
  for (let node = aig.inputCount + 1; node < aig.nodeCount; node++) {
    budget.spend();
    finder.matchTrees(node);
    finder.matchReconvergent(node);
  }
  return (literal) => finder.found.get(literal) ?? NO_MATCHES;
}

class WideMatchFinder {
  readonly found = new Map<Literal, WideMatch[]>();
  private readonly trees: TreeClusters;
  private readonly reconvergent: ReconvergentClusters;

  constructor(
    aig: Aig,
    private readonly known: Knowledge,
    alternatives?: Int32Array,
  ) {
    const { cells } = known;
    const fanouts = primaryFanouts(aig);
    const most = cells.hasInternalFanout
      ? MOST_RECONVERGENT_LEAVES
      : MOST_LEAVES_WITHOUT_INTERNAL_FANOUT;
    this.trees = new TreeClusters(aig, fanouts, cells, alternatives);
    this.reconvergent = new ReconvergentClusters(aig, fanouts, Math.min(most, cells.mostInputs));
  }

  matchTrees(node: number): void {
    const { trees, known } = this;
    for (let cluster = trees.start[node]; cluster < trees.start[node + 1]; cluster++) {
      if (!trees.isWhole(cluster)) continue;
      const leaves: Literal[] = [];
      const key = trees.walk(cluster, leaves, 1);
      const matches =
        known.trees.get(key) ??
        known.cells.matchesOf(tableOfFormula(trees.formulaOf(cluster), leaves.length));
      known.trees.set(key, matches);
      this.add(2 * node + trees.phaseOf(cluster), matches, leaves);
    }
  }

  matchReconvergent(node: number): void {
    this.reconvergent.forEach(node, (table, leaves) =>
      this.add(2 * node, this.known.cells.matchesOf(table), leaves),
    );
  }

  private add(root: Literal, matches: readonly Match[], leaves: readonly Literal[]): void {
    for (const { cell, area, wiring, inverted } of matches) {
      const fanins = wiring.map((literal) => leaves[(literal >> 1) - 1] ^ (literal & 1));
      const literal = root ^ Number(inverted);
      const list = this.found.get(literal) ?? [];
      list.push({ cell, area, fanins });
      this.found.set(literal, list);
    }
  }
}
