import type { Aig } from '../netlist/aig';
import { ANY_LEVEL } from './assembly/constants';

export { ANY_LEVEL };

/** The levels that a pass may assume at a graph's inputs, and may not exceed at its outputs. */
export interface LevelBounds {
  /** For each input. Without it, all are at level 0. */
  readonly arrivals?: Int32Array;
  /** For each output, or for all. An output that is later already only gets no later. */
  readonly deadlines: Int32Array | number;
}

export const NO_BOUNDS: LevelBounds = { deadlines: ANY_LEVEL };

export function deadlineOf({ deadlines }: LevelBounds, output: number): number {
  return typeof deadlines === 'number' ? deadlines : deadlines[output];
}

/** For each node, the highest level that keeps all outputs in time. */
export function requiredLevels(aig: Aig, bounds: LevelBounds, levels: Int32Array): Int32Array {
  const { inputCount, nodeCount, fanins, outputs } = aig;
  const required = new Int32Array(nodeCount).fill(ANY_LEVEL);
  for (let output = 0; output < outputs.length; output++) {
    const node = outputs[output] >> 1;
    required[node] = Math.min(required[node], Math.max(levels[node], deadlineOf(bounds, output)));
  }
  for (let edge = 2 * nodeCount - 1; edge >= 2 * (inputCount + 1); edge--) {
    const fanin = fanins[edge] >> 1;
    required[fanin] = Math.min(required[fanin], required[edge >> 1] - 1);
  }
  return required;
}
