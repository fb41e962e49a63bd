import { type Bdd, BDD_FALSE, type BddManager, withBdds } from '../boolean/bdd';
import type { Cover } from '../boolean/cover';
import type { Budget } from '../budget';
import { type Aig, type Literal, nodeOf } from '../netlist/aig';

/** Some of the functions of a graph, over its inputs in some order. */
export interface Cone {
  readonly aig: Aig;
  /** Input `i` of the covers is node `inputs[i]`. */
  readonly inputs: readonly number[];
  readonly outputs: readonly Literal[];
}

/**
 * An irredundant cover of primes for each output, by way of decision diagrams. Their variables are
 * ordered as the outputs' cones meet them, or failing that as given; each try may take `steps`.
 */
export function collapse(cone: Cone, steps: number, budget: Budget): Cover[] | undefined {
  const { nodes, order } = depthFirst(cone);
  const attempt = (variables: readonly number[]): Cover[] | undefined =>
    withBdds(variables, budget.allowance(steps), (bdds) =>
      diagramsOf(cone, nodes, bdds).map((root) => bdds.toCover(cone.inputs.length, root)),
    );
  return attempt(order) ?? attempt(order.toSorted((first, second) => first - second));
}

/** The nodes that the outputs depend on, in ascending order, and the inputs in the order of meeting. */
function depthFirst({ aig, inputs, outputs }: Cone): { nodes: Int32Array; order: number[] } {
  const columns = new Map(inputs.map((node, column) => [node, column]));
  const isReached = new Uint8Array(aig.nodeCount).fill(1, 0, 1);
  const nodes: number[] = [];
  const order: number[] = [];
  const pending = outputs.map(nodeOf).reverse();
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    if (isReached[node]) continue;
    isReached[node] = 1;
    if (node <= aig.inputCount) {
      order.push(columns.get(node)!);
    } else {
      nodes.push(node);
      pending.push(nodeOf(aig.fanins[2 * node + 1]), nodeOf(aig.fanins[2 * node]));
    }
  }
  const unread = inputs.flatMap((node, column) => (isReached[node] ? [] : [column]));
  return { nodes: Int32Array.from(nodes).sort(), order: [...order, ...unread] };
}

function diagramsOf({ aig, inputs, outputs }: Cone, nodes: Int32Array, bdds: BddManager): Bdd[] {
  const diagrams = new Int32Array(aig.nodeCount).fill(BDD_FALSE);
  const diagramOf = (literal: Literal): Bdd => diagrams[nodeOf(literal)] ^ (literal & 1);
  inputs.forEach((node, column) => (diagrams[node] = bdds.variable(column)));
  for (const node of nodes) {
    diagrams[node] = bdds.and(diagramOf(aig.fanins[2 * node]), diagramOf(aig.fanins[2 * node + 1]));
  }
  return outputs.map(diagramOf);
}
