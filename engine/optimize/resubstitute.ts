import type { Budget } from '../budget';
import type { Aig, Descendant } from '../netlist/aig';
import { EditableAig } from './editable-aig';
import { FreedCone } from './freed-cone';
import type { LevelBounds } from './level-bounds';
import { Recipe } from './recipe';
import { Resynthesizer } from './resynthesis';
import { Window } from './window';

export interface ResubstitutionOptions {
  readonly bounds: LevelBounds;
  /** Of each node's window. Its truth tables double with each. */
  readonly leaves: number;
  /** The most gates in one replacement. */
  readonly gates: number;
  /** Also makes changes that save nothing, which may open the way for others. */
  readonly zeroGain?: boolean;
}

const MOST_SIDE_DIVISORS = 60;
/** The readers of a node with more are found through their other fanin, or not at all. */
const MOST_FANOUTS_SCANNED = 24;
const BREADTH = 3;

/**
 * Expresses each node anew through nearby nodes that stay, where that takes fewer gates than it
 * frees (Mishchenko and Brayton, "Scalable Logic Synthesis using a Simple Circuit Structure").
 */
export function resubstitute(aig: Aig, options: ResubstitutionOptions, budget: Budget): Descendant {
  const graph = new EditableAig(aig, options.bounds);
  const resubstituter = new Resubstituter(graph, options);
  for (let node = aig.inputCount + 1; node < aig.nodeCount && budget.spend(); node++) {
    if (graph.isAnd(node)) resubstituter.visit(node);
  }
  return graph.finish();
}

class Resubstituter {
  private readonly window: Window;
  private readonly freed: FreedCone;
  private readonly recipe: Recipe;
  private readonly resynthesizer: Resynthesizer;

  constructor(
    private readonly graph: EditableAig,
    private readonly options: ResubstitutionOptions,
  ) {
    this.window = new Window(graph, options.leaves, MOST_SIDE_DIVISORS);
    this.freed = new FreedCone(graph);
    this.recipe = new Recipe(graph);
    const { tables, stride, nodes } = this.window;
    this.resynthesizer = new Resynthesizer(this.recipe, tables, stride, nodes.length, BREADTH);
  }

  visit(root: number): void {
    const { graph, window, resynthesizer, options } = this;
    window.open(root);
    window.growReconvergent();
    window.simulate();
    const saved = this.freed.measure(root, window.nodes, 0, window.leafCount);
    const mostLevel = Math.max(graph.required[root], graph.levels[root]);
    this.addSideNodes(mostLevel);
    this.offerDivisors();
    resynthesizer.setTarget(window.rowOf(root), window.wordCount);
    const mostGates = Math.min(options.gates, options.zeroGain ? saved : saved - 1);
    if (resynthesizer.search(mostGates, mostLevel)) this.recipe.replace(root);
  }

  /** Adds the nodes outside the cone that read only what stays of the window. */
  private addSideNodes(mostLevel: number): void {
    const { window, freed } = this;
    const { fanouts, fanins, references, levels } = this.graph;
    const end = window.count + MOST_SIDE_DIVISORS;
    for (let index = 0; index < window.count; index++) {
      const node = window.nodes[index];
      if (references[node] > MOST_FANOUTS_SCANNED || freed.has(node) || levels[node] >= mostLevel)
        continue;
      for (let edge = fanouts.first[node]; edge !== 0; edge = fanouts.next[edge]) {
        const other = fanins[edge ^ 1] >> 1;
        if (!window.has(other) || window.has(edge >> 1) || freed.has(other)) continue;
        window.add(edge >> 1);
        if (window.count === end) return;
      }
    }
  }

  /** The side nodes come first, since the cone's own would mostly give the root as it is. */
  private offerDivisors(): void {
    const { window, resynthesizer } = this;
    resynthesizer.divisorCount = 0;
    for (let index = window.count - 1; index >= 0; index--) {
      const node = window.nodes[index];
      if (!this.freed.has(node))
        resynthesizer.addDivisor(node, index * window.stride, this.graph.levels[node]);
    }
  }
}
