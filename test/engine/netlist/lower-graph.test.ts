import { expect, test } from 'vitest';
import { andCount } from '../../../engine/netlist/aig';
import { flatten } from '../../../engine/netlist/flatten';
import { lower } from '../../../engine/netlist/lower';
import { lowerLoneGraph } from '../../../engine/netlist/lower-graph';
import { FIRST_NET } from '../../../engine/netlist/netlist';
import { Random } from '../../../engine/random';
import { exhaustivePatterns, simulateOutputs } from '../../../engine/verify/simulate';

/** With constant, duplicate and unused gates. */
function randomModule(seed: number) {
  const random = new Random(seed);
  const [inputCount, nodeCount] = [5, 60];
  const fanins = new Int32Array(2 * nodeCount);
  for (let node = inputCount + 1; node < nodeCount; node++) {
    fanins.set(Int32Array.of(random.below(2 * node), random.below(2 * node)).sort(), 2 * node);
  }
  const outputs = Int32Array.from({ length: 12 }, () => random.below(2 * nodeCount));
  const nets = Array.from({ length: inputCount + outputs.length }, (_, net) => FIRST_NET + net);
  const ports = nets.map((net, index) => ({
    name: `p${net}`,
    direction: index < inputCount ? 'input' : 'output',
    bits: [net],
  }));
  const graph = {
    kind: 'graph',
    inputs: [nets.slice(0, inputCount)],
    outputs: [nets.slice(inputCount)],
    aig: { inputCount, nodeCount, fanins, outputs },
  };
  return { name: 'm', ports, wires: ports, netCount: FIRST_NET + nets.length, nodes: [graph] };
}

function summary({ circuit, origins, inversions, sinkOrigins, enables, fates, literals }) {
  const { aig, boundary } = circuit;
  const ofNets = simulateOutputs({ ...aig, outputs: literals }, exhaustivePatterns(5, 0));
  const ofSinks = simulateOutputs(aig, exhaustivePatterns(5, 0));
  return { boundary, origins, inversions, sinkOrigins, enables, fate: fates[0], ofNets, ofSinks };
}

test('a lone graph is lowered as it is beside other nodes', () => {
  const idle = { kind: 'buffer', inputs: [[]], outputs: [[]] };
  for (let seed = 0; seed < 200; seed++) {
    const module = randomModule(seed);
    const general = lower({ ...module, nodes: [...module.nodes, idle] });
    const lone = lowerLoneGraph(flatten(module));
    if (andCount(general.circuit.aig) === 0) expect(lone).toBeUndefined();
    else expect(summary(lone)).toEqual(summary(general));
  }
});

test('a graph whose ports are in another order is left to the general way', () => {
  const module = randomModule(1);
  expect(lowerLoneGraph(flatten({ ...module, ports: module.ports.toReversed() }))).toBeUndefined();
});
