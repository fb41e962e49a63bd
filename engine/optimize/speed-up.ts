import type { Budget } from '../budget';
import { type Aig, depth, type Descendant } from '../netlist/aig';
import { EditableAig } from './editable-aig';

export interface SpeedUpOptions {
  /** Of the largest cut that is collapsed. */
  readonly leaves: number;
  /** The depth to aim for. Nodes that are early enough for it are left alone. */
  readonly depth: number;
  /** The most nodes that may be added for each level that a node gains. */
  readonly price: number;
}

/**
 * Makes the late nodes earlier. Each is collapsed along its latest inputs into a sum of products,
 * which is built with the least level (Mishchenko, Brayton, Jang and Kravets, "Delay Optimization
 * Using SOP Balancing") and factored as far as that keeps the level.
 */
export function speedUp(aig: Aig, options: SpeedUpOptions, budget: Budget): Descendant {
  const graph = new EditableAig(aig, { deadlines: depth(aig) }, 6 * aig.nodeCount + 256);
  const advance = depth(aig) - options.depth;
  const deadlines = graph.required.slice(0, aig.nodeCount);
  graph.code.setUpSpeeding(options.leaves, options.price);
  for (let node = aig.inputCount + 1; node < aig.nodeCount && budget.spend(); node++) {
    if (graph.isAnd(node) && graph.refreshLevel(node) > deadlines[node] - advance)
      graph.code.speedUpNode(node, deadlines[node] - advance);
  }
  return graph.finish();
}
