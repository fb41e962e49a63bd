import type { Budget } from '../../budget';
import { countFactoredLiterals } from './factored-form';
import { type Network, readersOf, sweep } from './network';
import { complementSop, faninsOf, type Sop } from './sop';
import { substituteDivisor } from './substitute-divisor';

const MOST_COMPLEMENT_PRODUCTS = 8;
const MOST_READERS_TRIED = 200;

/**
 * Algebraic resubstitution: divides each node by every other node, and by its complement, and
 * keeps the result where that has fewer factored literals.
 */
export function resubstitute(network: Network, budget: Budget): Network {
  const nodes = [...network.nodes];
  const readers = readersOf(network);
  for (
    let divisor = network.inputCount + 1;
    divisor < nodes.length && !budget.exhausted;
    divisor++
  ) {
    const fanins = faninsOf(nodes[divisor]);
    const rarest = fanins.reduce((best, fanin) =>
      readers[fanin].length < readers[best].length ? fanin : best,
    );
    const dividends = readers[rarest]
      .slice(0, MOST_READERS_TRIED)
      .filter((node) => node !== divisor && readsAll(nodes[node], fanins, budget));
    if (dividends.length === 0) continue;
    const phases = [nodes[divisor], complementSop(nodes[divisor], MOST_COMPLEMENT_PRODUCTS)];
    for (const node of dividends) {
      phases.forEach((sop, phase) => {
        const divided = sop?.length
          ? substituteDivisor(nodes[node], sop, 2 * divisor + phase, budget)
          : undefined;
        if (
          divided === undefined ||
          countFactoredLiterals(divided, budget) >= countFactoredLiterals(nodes[node], budget)
        )
          return;
        nodes[node] = divided;
        readers[divisor].push(node);
      });
    }
  }
  return sweep({ ...network, nodes });
}

/**
 * No cycle can come of dividing such a node. If the divisor depended on it, it would do so through
 * one of these fanins, and the node would already depend on itself.
 */
function readsAll(sop: Sop, fanins: readonly number[], budget: Budget): boolean {
  budget.spend(sop.length);
  return fanins.every((fanin) =>
    sop.some((product) => product.includes(2 * fanin) || product.includes(2 * fanin + 1)),
  );
}
