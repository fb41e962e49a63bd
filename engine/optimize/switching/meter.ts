import type { Aig } from '../../netlist/aig';
import type { Observer } from '../care/observer';
import type { EditableAig } from '../editable-aig';
import type { FreedCone } from '../freed-cone';
import { MOST_GATES, type Operand, type Recipe } from '../recipe';
import { GATE_PRICE, OWN_LOAD } from './cost';
import type { Samples } from './samples';

/** Makes a pass serve power in place of size. */
export interface SwitchingOptions {
  /** Of the graph's inputs. */
  readonly samples: Samples;
  /** A change must cost less than this. Above 0, a search can leave a local minimum. */
  readonly tolerance: number;
}

/** Knows how often each node of a graph switches as it is edited, and so what an edit would cost. */
export class SwitchingMeter {
  /** A row for each node, then for each gate of a recipe, then for each followed dependent. */
  readonly samples: Samples;
  /** Rows simulated so far. */
  work = 0;
  private readonly toggles: Float64Array;
  /** For each followed dependent, its row literal after the change at hand. */
  private readonly changed: Int32Array;

  /** The graph must not have been edited yet. */
  constructor(
    private readonly graph: EditableAig,
    original: Aig,
    inputs: Samples,
    mostFollowed: number = 0,
  ) {
    const rowCount = graph.capacity + MOST_GATES + mostFollowed;
    this.samples = inputs.simulate(original, rowCount);
    this.toggles = new Float64Array(rowCount);
    this.changed = new Int32Array(mostFollowed);
    for (let node = 1; node < original.nodeCount; node++)
      this.toggles[node] = this.samples.togglesOf(node);
  }

  togglesOf(node: number): number {
    return this.toggles[node];
  }

  /**
   * What `powerCost` would gain if a recipe took the place of a cone; infinite if it is that cone.
   * A recipe that uses don't cares changes its dependents too, and needs their observer.
   */
  costOf(recipe: Recipe, freed: FreedCone, observer?: Observer): number {
    if (recipe.cost() === Infinity) return Infinity;
    const { fanins, references } = this.graph;
    let cost = 0;
    for (let index = 0; index < freed.size; index++) {
      const node = freed.nodes[index];
      cost -= this.gateCost(node, fanins[2 * node], fanins[2 * node + 1]);
    }
    for (let gate = 0; gate < recipe.gateCount; gate++) {
      const first = this.rowLiteralOf(recipe, recipe.operands[2 * gate]);
      const second = this.rowLiteralOf(recipe, recipe.operands[2 * gate + 1]);
      const row = this.graph.capacity + gate;
      this.conjoin(row, first, second);
      if (recipe.adds(gate)) cost += this.gateCost(row, first, second);
    }
    const [root, result] = [freed.nodes[0], this.rowLiteralOf(recipe, recipe.result)];
    if (observer === undefined || this.samples.areEqual(2 * root, result)) return cost;
    cost += references[root] * (this.toggles[result >> 1] - this.toggles[root]);
    return cost + this.costToDependents(observer, result);
  }

  /** Replaces a node by a recipe of the same function. */
  replace(root: number, recipe: Recipe): void {
    const { graph } = this;
    const firstNew = graph.nodeCount;
    recipe.replace(root);
    for (let node = firstNew; node < graph.nodeCount; node++) {
      if (graph.isAnd(node)) this.update(node);
    }
  }

  /** For a node that is new, or whose fanins have other values now. */
  update(node: number): void {
    this.conjoin(node, this.graph.fanins[2 * node], this.graph.fanins[2 * node + 1]);
  }

  private gateCost(row: number, first: number, second: number): number {
    const { toggles } = this;
    return GATE_PRICE + OWN_LOAD * toggles[row] + toggles[first >> 1] + toggles[second >> 1];
  }

  private costToDependents(observer: Observer, result: number): number {
    const { changed, toggles } = this;
    const { fanins, references, capacity } = this.graph;
    changed[0] = result;
    let cost = 0;
    for (let place = 1; place < observer.count; place++) {
      const node = observer.followed[place];
      const first = this.changedLiteralOf(fanins[2 * node], observer);
      const second = this.changedLiteralOf(fanins[2 * node + 1], observer);
      changed[place] = 2 * node;
      if (first === fanins[2 * node] && second === fanins[2 * node + 1]) continue;
      const row = capacity + MOST_GATES + place;
      this.conjoin(row, first, second);
      if (this.samples.areEqual(2 * row, 2 * node)) continue;
      changed[place] = 2 * row;
      cost += (references[node] + OWN_LOAD) * (toggles[row] - toggles[node]);
    }
    return cost;
  }

  private changedLiteralOf(literal: number, observer: Observer): number {
    const place = observer.placeOf(literal >> 1);
    return place < 0 ? literal : this.changed[place] ^ (literal & 1);
  }

  private rowLiteralOf(recipe: Recipe, operand: Operand): number {
    const gate = recipe.gateOf(operand);
    return gate < 0 ? operand : 2 * (this.graph.capacity + gate) + (operand & 1);
  }

  private conjoin(row: number, first: number, second: number): void {
    this.samples.conjoin(row, first, second);
    this.toggles[row] = this.samples.togglesOf(row);
    this.work++;
  }
}
