import type { Aig } from '../netlist/aig';

/** For each node, how many AND nodes and outputs read it. */
export function fanoutCounts({ inputCount, nodeCount, fanins, outputs }: Aig): Int32Array {
  const counts = new Int32Array(nodeCount);
  for (const output of outputs) counts[output >> 1]++;
  for (let edge = 2 * (inputCount + 1); edge < 2 * nodeCount; edge++) counts[fanins[edge] >> 1]++;
  return counts;
}
