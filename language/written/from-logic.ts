import { and, type Formula, not, variable } from '../../engine/boolean/formula';
import { inputLiteral, type Literal, TRUE } from '../../engine/netlist/aig';
import type { Lowering } from '../../engine/netlist/lowering';
import { NetlistCollector } from './netlist-collector';
import { requirePlainRegisters } from './plain-registers';
import type { Net, WrittenNetlist } from './written-netlist';

const INVERTER = not(variable(0));

/** By the complement bits of the two fanins. */
const AND_GATES: readonly Formula[] = [0, 1, 2, 3].map((phases) =>
  and([0, 1].map((input) => ((phases >> input) & 1 ? not(variable(input)) : variable(input)))),
);

/** A gate for each AND node, and an inverter where the boundary needs one. Nets are literals. */
export function netlistOfLogic(lowering: Lowering): WrittenNetlist {
  const { aig, boundary } = lowering.circuit;
  requirePlainRegisters(boundary);
  const collector = new NetlistCollector(lowering, {
    netCount: 2 * aig.nodeCount,
    sourceNet: inputLiteral,
    sinkNet: (sink) => aig.outputs[sink],
  });
  const positive = (literal: Literal): Net => literal & ~1;
  for (let node = aig.inputCount + 1; node < aig.nodeCount; node++) {
    const first = aig.fanins[2 * node];
    const second = aig.fanins[2 * node + 1];
    const formula = AND_GATES[(first & 1) + 2 * (second & 1)];
    collector.gates.push({
      formula,
      inputs: [positive(first), positive(second)],
      output: 2 * node,
    });
  }
  for (const output of new Set(aig.outputs)) {
    if (output > TRUE && output !== positive(output)) {
      collector.gates.push({ formula: INVERTER, inputs: [positive(output)], output });
    }
  }
  for (const index of boundary.registers.keys()) collector.passRegister(index);
  return collector.finish();
}
