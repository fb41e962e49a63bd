import { NONE } from '../netlist/circuit';
import type { Lowering } from '../netlist/lowering';

/** Which region each AND node lies in. All are by node. */
export interface Grouping {
  /** The word-level node that the region is named after. */
  readonly groups: Int32Array;
  /** Whether a sink or another region reads it. */
  readonly isRoot: Uint8Array;
  /** Its place in the word that carries it, which orders a region's outputs. */
  readonly positions: Int32Array;
  /** Whether that word has its complement. Regions pass it on in the word's polarity. */
  readonly polarities: Uint8Array;
}

/** No edit has to optimize more than this at once. */
export const MOST_REGION_NODES = 500;
const UNREAD = -2;

/**
 * A node that only one region reads lies in that region. Any other starts the region of its word:
 * the register that stores it, or else the operator that made it. So an edit moves only the borders
 * of the signals whose readers it changes.
 */
export function groupNodes(lowering: Lowering): Grouping {
  const { inputCount, nodeCount, fanins } = lowering.circuit.aig;
  const { positions, polarities } = placesInWords(lowering);
  const groups = new Int32Array(nodeCount).fill(UNREAD);
  const isRoot = new Uint8Array(nodeCount);
  const grouping = { groups, isRoot, positions, polarities };
  groupSinks(lowering, grouping);
  for (let node = nodeCount - 1; node > inputCount; node--) {
    if (groups[node] === NONE) groups[node] = lowering.origins[node];
    for (let edge = 2 * node; edge < 2 * node + 2; edge++) {
      const fanin = fanins[edge] >> 1;
      if (groups[fanin] === UNREAD) groups[fanin] = groups[node];
      else if (groups[fanin] !== groups[node] && !isRoot[fanin]) {
        groups[fanin] = NONE;
        isRoot[fanin] = 1;
      }
    }
  }
  joinSmallClusters(lowering, grouping);
  return grouping;
}

/** Regions that logic connects, and that are small even together, are one: it optimizes better. */
function joinSmallClusters({ circuit, flat }: Lowering, { groups, isRoot }: Grouping): void {
  const { inputCount, nodeCount, fanins, outputs } = circuit.aig;
  const parents = new Int32Array(flat.module.nodes.length).map((_, group) => group);
  const clusterOf = (node: number): number => {
    let group = groups[node];
    while (parents[group] !== group) group = parents[group] = parents[parents[group]];
    return group;
  };
  for (let edge = 2 * (inputCount + 1); edge < 2 * nodeCount; edge++) {
    const fanin = fanins[edge] >> 1;
    if (fanin > inputCount && isRoot[fanin]) parents[clusterOf(fanin)] = clusterOf(edge >> 1);
  }
  const sizes = new Int32Array(parents.length);
  for (let node = inputCount + 1; node < nodeCount; node++) sizes[clusterOf(node)]++;
  for (let node = inputCount + 1; node < nodeCount; node++) {
    if (sizes[clusterOf(node)] > MOST_REGION_NODES) continue;
    groups[node] = clusterOf(node);
    isRoot[node] = 0;
  }
  for (const output of outputs) isRoot[output >> 1] = 1;
}

function placesInWords({
  flat,
  literals,
  origins,
  circuit,
}: Lowering): Pick<Grouping, 'positions' | 'polarities'> {
  const positions = new Int32Array(circuit.aig.nodeCount).fill(NONE);
  const polarities = new Uint8Array(circuit.aig.nodeCount);
  flat.module.nodes.forEach(({ outputs: [word = []] }, origin) => {
    for (let position = word.length - 1; position >= 0; position--) {
      const literal = literals[word[position]];
      if (literal >> 1 <= circuit.aig.inputCount || origins[literal >> 1] !== origin) continue;
      positions[literal >> 1] = position;
      polarities[literal >> 1] = literal & 1;
    }
  });
  return { positions, polarities };
}

function groupSinks(
  { circuit }: Lowering,
  { groups, isRoot, positions, polarities }: Grouping,
): void {
  const { outputs, inputCount } = circuit.aig;
  for (const output of outputs) {
    groups[output >> 1] = NONE;
    isRoot[output >> 1] = 1;
    if (output >> 1 > inputCount) polarities[output >> 1] = output & 1;
  }
  for (const { data, node, bit } of circuit.boundary.registers) {
    const root = outputs[data] >> 1;
    if (groups[root] !== NONE) continue;
    groups[root] = node;
    positions[root] = bit;
  }
}
