import type { Budget } from '../../budget';
import { type Aig, type Literal, negate, TRUE } from '../../netlist/aig';
import { AigBuilder } from '../../netlist/aig-builder';
import { decompose } from './decompose';
import type { Network } from './network';

/** Factors each node algebraically, and builds the result. */
export function aigOfNetwork(network: Network, budget: Budget): Aig {
  return aigOfSums(decompose(network, 'algebraic', budget));
}

/** Builds each node as it stands, in two levels of trees that join their earliest operands first. */
export function aigOfSums({ inputCount, nodes, outputs }: Network): Aig {
  const builder = new AigBuilder(inputCount, 2 * nodes.length);
  const levels = new Array<number>(inputCount + 1).fill(0);
  const images = Int32Array.from(nodes, (_, node) => 2 * node);
  const imageOf = (literal: Literal): Literal => images[literal >> 1] ^ (literal & 1);

  function conjunction(operands: Literal[]): Literal {
    if (operands.length > 2) {
      operands.sort((first, second) => levels[first >> 1] - levels[second >> 1] || first - second);
    }
    // Joined pairs arise in rising order of level, so two queues do the work of a heap.
    const joined: Literal[] = [];
    let [nextOperand, nextJoined] = [0, 0];
    const takeEarliest = (): Literal =>
      nextJoined === joined.length ||
      (nextOperand < operands.length &&
        levels[operands[nextOperand] >> 1] <= levels[joined[nextJoined] >> 1])
        ? operands[nextOperand++]
        : joined[nextJoined++];
    for (let left = operands.length; left > 1; left--) {
      const first = takeEarliest();
      const second = takeEarliest();
      const both = builder.and(first, second);
      levels[both >> 1] ??= 1 + Math.max(levels[first >> 1], levels[second >> 1]);
      joined.push(both);
    }
    return operands.length === 0 ? TRUE : takeEarliest();
  }

  for (let node = inputCount + 1; node < nodes.length; node++) {
    const terms = nodes[node].map((product) => negate(conjunction(product.map(imageOf))));
    images[node] = negate(conjunction(terms));
  }
  return builder.finish(outputs.map(imageOf)).aig;
}
