import { BDD_FALSE, BDD_TRUE, withBdds } from '../boolean/bdd';
import type { Budget } from '../budget';
import { type Aig, nodeOf } from '../netlist/aig';
import { lower } from '../netlist/lower';
import { type Bit, FIRST_NET, type Operator, type Signal } from '../netlist/netlist';

/**
 * Values of nets under which `root` is 0, whatever the others are; `'none'` if it is always 1, and
 * undefined if the budget does not suffice. The nets that no operator defines are the free ones.
 */
export function falsify(
  root: Bit,
  definitionOf: (net: Bit) => Operator | undefined,
  budget: Budget,
): Map<Bit, boolean> | 'none' | undefined {
  const numbers = new Map<Bit, Bit>();
  const renumbered = (signal: Signal): Signal =>
    signal.map((bit) => {
      if (bit >= FIRST_NET && !numbers.has(bit)) numbers.set(bit, FIRST_NET + numbers.size);
      return numbers.get(bit) ?? bit;
    });
  const output = renumbered([root]);
  const nodes = new Map<Operator, Operator>();
  const leaves: Bit[] = [];
  for (const net of numbers.keys()) {
    const node = definitionOf(net);
    if (node === undefined) leaves.push(net);
    else if (!nodes.has(node))
      nodes.set(node, {
        ...node,
        inputs: node.inputs.map(renumbered),
        outputs: [renumbered(node.outputs[0])],
      });
    if (!budget.spend()) return undefined;
  }
  const ports = [
    { name: '', direction: 'input', bits: renumbered(leaves) },
    { name: '', direction: 'output', bits: output },
  ] as const;
  const { aig } = lower({
    name: '',
    ports,
    netCount: FIRST_NET + numbers.size,
    nodes: [...nodes.values()],
    wires: [],
  }).circuit;
  const path = pathToZero(aig, budget);
  return path instanceof Map
    ? new Map([...path].map(([input, value]) => [leaves[input], value]))
    : path;
}

function pathToZero(aig: Aig, budget: Budget): Map<number, boolean> | 'none' | undefined {
  const isInput = (node: number): boolean => node > 0 && node <= aig.inputCount;
  const used = [...aig.fanins.subarray(2 * aig.inputCount + 2), ...aig.outputs]
    .map(nodeOf)
    .filter(isInput);
  const order = [...new Set(used)].map((node) => node - 1);
  return withBdds(order, budget, (bdds) => {
    const functions = new Int32Array(aig.nodeCount).fill(BDD_FALSE);
    const functionOf = (literal: number): number => functions[nodeOf(literal)] ^ (literal & 1);
    for (const input of order) functions[input + 1] = bdds.variable(input);
    for (let node = aig.inputCount + 1; node < aig.nodeCount; node++) {
      functions[node] = bdds.and(
        functionOf(aig.fanins[2 * node]),
        functionOf(aig.fanins[2 * node + 1]),
      );
    }
    let rest = functionOf(aig.outputs[0]);
    if (rest === BDD_TRUE) return 'none';
    const path = new Map<number, boolean>();
    for (const input of order) {
      const [low, high] = [bdds.cofactor(rest, input, false), bdds.cofactor(rest, input, true)];
      if (low === high) continue;
      const value = low === BDD_TRUE || high === BDD_FALSE;
      path.set(input, value);
      rest = value ? high : low;
    }
    return path;
  });
}
