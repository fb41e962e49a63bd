import type { Library } from '../../library/library';
import type { MappedCircuit } from '../../mapping/mapped-circuit';
import { type Aig, inputLiteral } from '../../netlist/aig';
import { NONE } from '../../netlist/circuit';
import { Random } from '../../random';
import { simulateNodes } from '../../verify/simulate';
import { simulateNets } from '../../verify/simulate-cells';

const SIMULATED_WORDS = 8;

/**
 * Nets that repeat one another through buffers and inverters are a *family*: twice the first of
 * them, and one more for those that carry its complement.
 */
export interface SignalNets {
  /** For each net of the mapped circuit. */
  readonly familyOfNet: Int32Array;
  /** For each node of the graph, the family that carries it, or `NONE` if a cell absorbed it. */
  readonly familyOfNode: Int32Array;
}

/** Which nets carry the nodes of the graph that the cells descend from. */
export function findSignalNets(aig: Aig, mapped: MappedCircuit, library: Library): SignalNets {
  const random = new Random(0);
  const words = Array.from({ length: SIMULATED_WORDS }, (): Word => {
    const patterns = mapped.sourceNets.map(() => random.word());
    return { nodes: simulateNodes(aig, patterns), nets: simulateNets(mapped, library, patterns) };
  });
  const familyOfNet = Int32Array.from({ length: mapped.netCount }, (_, net) => 2 * net);
  const familyOfNode = new Int32Array(aig.nodeCount).fill(NONE);
  const pair = (node: number, net: number): void => {
    if (net === NONE) return;
    const difference = differenceOf(words, node, net);
    if (difference !== NONE) familyOfNode[node] = familyOfNet[net] ^ difference;
  };
  const { types, pinStart, pins, ancestors, boundary } = mapped;
  for (let cell = 0; cell < mapped.cellCount; cell++) {
    const { inputs, outputs, storage } = library.cells[types[cell]];
    if (storage !== undefined) continue;
    const first = pinStart[cell];
    for (let pin = first + inputs.length; pin < first + inputs.length + outputs.length; pin++) {
      if (inputs.length === 1 && pins[first] !== NONE) {
        const { nets } = words[0];
        familyOfNet[pins[pin]] =
          familyOfNet[pins[first]] ^ ((nets[pins[pin]] ^ nets[pins[first]]) & 1);
      }
      // A cell may give only a part of its ancestor. Simulation tells, if the value ever changes.
      if (ancestors[cell] > 0 && isSeenToChange(words, ancestors[cell]))
        pair(ancestors[cell], pins[pin]);
    }
  }
  mapped.sinkNets.forEach((net, sink) => pair(aig.outputs[sink] >> 1, net));
  mapped.sourceNets.forEach((net, source) => pair(inputLiteral(source) >> 1, net));
  mapped.registerCells.forEach((cell, register) => {
    if (cell === NONE) return;
    const output = pinStart[cell] + library.cells[types[cell]].inputs.length;
    const node = inputLiteral(boundary.registers[register].source) >> 1;
    const [own, ...others] = pins.subarray(output, pinStart[cell + 1]);
    for (const net of [...others, own]) pair(node, net);
  });
  familyOfNode[0] = NONE;
  return { familyOfNet, familyOfNode };
}

/** The values under 32 random patterns. */
interface Word {
  readonly nodes: Int32Array;
  readonly nets: Int32Array;
}

/** 0 if a net always equals a node, 1 if it always differs, and else `NONE`. */
function differenceOf(words: readonly Word[], node: number, net: number): number {
  const difference = (words[0].nodes[node] ^ words[0].nets[net]) & 1;
  return words.every(({ nodes, nets }) => (nodes[node] ^ nets[net]) === -difference)
    ? difference
    : NONE;
}

function isSeenToChange(words: readonly Word[], node: number): boolean {
  const first = -(words[0].nodes[node] & 1);
  return words.some(({ nodes }) => nodes[node] !== first);
}
