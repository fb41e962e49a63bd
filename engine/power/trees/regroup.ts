import type { Budget } from '../../budget';
import type { Aig, Descendant, Literal } from '../../netlist/aig';
import { EditableAig } from '../../optimize/editable-aig';
import { FreedCone } from '../../optimize/freed-cone';
import type { LevelBounds } from '../../optimize/level-bounds';
import { Recipe } from '../../optimize/recipe';
import { SwitchingMeter } from '../../optimize/switching/meter';
import type { Samples } from '../../optimize/switching/samples';
import { exactTree, type GateTree, heuristicTree } from './decompose';

/** A wider gate is taken in pieces. */
const MOST_OPERANDS = 64;
const MOST_EXACT_OPERANDS = 10;
const LEAST_SAVING = 1e-9;

export interface RegroupingOptions {
  readonly bounds: LevelBounds;
  /** Of the graph's inputs. */
  readonly samples: Samples;
}

/**
 * Builds each wide AND or OR anew, as the tree that switches least. That tree is best for independent
 * operands, which real ones seldom are, so it is held against the present one by simulation.
 */
export function regroup(aig: Aig, options: RegroupingOptions, budget: Budget): Descendant {
  const graph = new EditableAig(aig, options.bounds, aig.nodeCount);
  const regrouper = new Regrouper(graph, new SwitchingMeter(graph, aig, options.samples), budget);
  for (let node = aig.inputCount + 1; node < aig.nodeCount && budget.spend(); node++) {
    if (graph.isAnd(node)) regrouper.visit(node);
  }
  return graph.finish();
}

/** For each node, whether it lies within a wider gate: its one reader takes it without complement. */
function findInnerNodes({
  inputCount,
  nodeCount,
  capacity,
  fanins,
  references,
}: EditableAig): Uint8Array {
  const isInner = new Uint8Array(capacity);
  const operandCounts = new Int32Array(nodeCount);
  for (let edge = 2 * inputCount + 2; edge < 2 * nodeCount; edge++) {
    const fanin = fanins[edge] >> 1;
    const fits = fanin > inputCount && operandCounts[fanin] <= MOST_OPERANDS / 2;
    isInner[fanin] = Number(fits && (fanins[edge] & 1) === 0 && references[fanin] === 1);
    operandCounts[edge >> 1] += isInner[fanin] ? operandCounts[fanin] : 1;
  }
  return isInner;
}

class Regrouper {
  private readonly freed: FreedCone;
  private readonly recipe: Recipe;
  private readonly isInner: Uint8Array;

  constructor(
    private readonly graph: EditableAig,
    private readonly meter: SwitchingMeter,
    private readonly budget: Budget,
  ) {
    this.freed = new FreedCone(graph);
    this.recipe = new Recipe(graph);
    this.isInner = findInnerNodes(graph);
  }

  visit(root: number): void {
    const { meter, recipe, freed, graph } = this;
    graph.refreshLevel(root);
    if (this.isInner[root]) return;
    const operands = this.operandsOf(root);
    if (operands.length < 3) return;
    operands.sort((first, second) => meter.togglesOf(first >> 1) - meter.togglesOf(second >> 1));
    const leaves = Int32Array.from(operands, (operand) => operand >> 1);
    freed.measure(root, leaves);
    let best: GateTree['joins'] | undefined;
    let leastCost = -LEAST_SAVING;
    for (const joins of [this.treeOver(operands).joins, chainOf(operands.length)]) {
      this.write(operands, joins);
      if (recipe.levelOf(recipe.result) > graph.required[root]) continue;
      const cost = meter.costOf(recipe, freed);
      if (cost < leastCost) [best, leastCost] = [joins, cost];
    }
    if (best === undefined) return;
    this.write(operands, best);
    meter.replace(root, recipe);
  }

  /** An earlier change may have given an inner node another reader. */
  private operandsOf(root: number): Literal[] {
    const { graph } = this;
    const operands: Literal[] = [];
    const pending = [graph.fanins[2 * root], graph.fanins[2 * root + 1]];
    for (let literal; (literal = pending.pop()) !== undefined;) {
      const node = literal >> 1;
      if (this.isInner[node] && (literal & 1) === 0 && graph.references[node] === 1)
        pending.push(graph.fanins[2 * node], graph.fanins[2 * node + 1]);
      else operands.push(literal);
    }
    return operands;
  }

  private treeOver(operands: readonly Literal[]): GateTree {
    const probabilities = operands.map((operand) => this.meter.samples.probabilityOf(operand));
    return operands.length <= MOST_EXACT_OPERANDS
      ? exactTree(probabilities, this.budget)
      : heuristicTree(probabilities);
  }

  private write(operands: readonly Literal[], joins: GateTree['joins']): void {
    const { recipe } = this;
    const signals = [...operands];
    recipe.clear();
    for (const [first, second] of joins) signals.push(recipe.and(signals[first], signals[second]));
    recipe.result = signals[signals.length - 1];
  }
}

/** The quietest operands first. It serves where they differ in how long they keep their values. */
function chainOf(count: number): GateTree['joins'] {
  return Array.from({ length: count - 1 }, (_, join) => [
    join === 0 ? 0 : count + join - 1,
    join + 1,
  ]);
}
