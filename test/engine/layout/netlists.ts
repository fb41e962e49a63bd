import { BlockBuilder } from '../../../engine/layout/block';
import { HypergraphBuilder } from '../../../engine/layout/partition/hypergraph';
import { Random } from '../../../engine/random';

/** A net lists its cells; `PAD` among them makes it leave the block. */
export const PAD = -1;

export function blockOf(cellCount: number, nets: number[][]) {
  const builder = new BlockBuilder(cellCount, nets.length, nets.flat().length);
  for (const net of nets) {
    for (const cell of net) if (cell !== PAD) builder.addPin(cell);
    builder.endNet(net.includes(PAD));
  }
  return builder.finish();
}

/** A weight that is not given is 1. */
export function graphOf(cellCount: number, nets: number[][], netWeights = [], cellWeights = []) {
  const builder = new HypergraphBuilder(cellCount, nets.length, nets.flat().length);
  builder.cellWeights.set(cellWeights);
  nets.forEach((net, index) => {
    for (const cell of net) builder.addPin(cell);
    builder.endNet(netWeights[index] ?? 1);
  });
  return builder.finish();
}

/** Numbers the cells at random, so that their order gives nothing away. */
function shuffled(cellCount: number, nets: number[][]) {
  const order = new Random(99).permutation(cellCount);
  return blockOf(
    cellCount,
    nets.map((net) => net.map((cell) => (cell === PAD ? PAD : order[cell]))),
  );
}

export function chain(length: number) {
  const nets = Array.from({ length: length + 1 }, (_, link) => [
    link - 1,
    link < length ? link : PAD,
  ]);
  return shuffled(length, nets);
}

export function mesh(side: number) {
  const at = (row: number, column: number) =>
    Math.min(row, column) < 0 || Math.max(row, column) >= side ? PAD : row * side + column;
  const nets = [];
  for (let line = 0; line < side; line++) {
    for (let step = 0; step <= side; step++) {
      nets.push([at(line, step - 1), at(line, step)], [at(step - 1, line), at(step, line)]);
    }
  }
  return shuffled(side * side, nets);
}

export function randomNets(cellCount: number, netCount: number, largest: number, seed: number) {
  const random = new Random(seed);
  return Array.from({ length: netCount }, () =>
    Array.from({ length: 2 + random.below(largest - 1) }, () => random.below(cellCount)),
  );
}

/** A problem whose objects take no room. */
export const pointsIn = (core, graph) => ({
  graph,
  core,
  widths: new Float64Array(graph.cellCount),
  heights: new Float64Array(graph.cellCount),
});
