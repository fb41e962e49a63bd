import { HypergraphBuilder } from '../../../../engine/layout/partition/hypergraph';
import { Random } from '../../../../engine/random';

/** Each net lists its driver first. The cells are 2 × 2, in a square core of the given side. */
export function problemOf(cellCount: number, padCount: number, nets: number[][], side = 20) {
  const count = cellCount + padCount;
  const builder = new HypergraphBuilder(count, nets.length, nets.flat().length);
  for (const net of nets) {
    for (const object of net) builder.addPin(object);
    builder.endNet(1);
  }
  const sizes = new Float64Array(count).fill(2, 0, cellCount);
  return {
    cellCount,
    padCount,
    graph: builder.finish(),
    isDriven: new Uint8Array(nets.length).fill(1),
    endsPaths: new Uint8Array(cellCount),
    core: {
      left: 3,
      bottom: -4,
      rows: side / 2,
      rowHeight: 2,
      sites: side,
      siteWidth: 1,
      blockages: [],
    },
    widths: sizes,
    heights: sizes.slice(),
    isFixed: new Uint8Array(count),
    given: { x: new Float64Array(count), y: new Float64Array(count) },
    netWeights: new Float64Array(nets.length).fill(1),
  };
}

/** Each cell reads two earlier signals. The inputs are the first pads. */
export function randomLogic(cellCount: number, inputs: number, outputs: number, side = 20) {
  const random = new Random(cellCount + inputs);
  const nets = Array.from({ length: inputs }, (_, input) => [cellCount + input]);
  const read = (object: number) => nets[random.below(nets.length)]?.push(object);
  for (let cell = 0; cell < cellCount; cell++) {
    read(cell);
    read(cell);
    nets.push([cell]);
  }
  for (let output = 0; output < outputs; output++) read(cellCount + inputs + output);
  return problemOf(
    cellCount,
    inputs + outputs,
    nets.filter((net) => net.length > 1),
    side,
  );
}

/** Unconnected gates, each with two inputs and an output. `padsOf` gives a gate's scattered pads. */
export function separateGates(count: number, side = 20) {
  const order = new Random(7).permutation(3 * count);
  const padsOf = (gate: number) => [0, 1, 2].map((pin) => count + order[3 * gate + pin]);
  const nets = Array.from({ length: count }, (_, gate) =>
    padsOf(gate).map((pad, pin) => (pin < 2 ? [pad, gate] : [gate, pad])),
  );
  return { problem: problemOf(count, 3 * count, nets.flat(), side), padsOf };
}

export function fix(problem, object: number, x: number, y: number) {
  problem.isFixed[object] = 1;
  problem.given.x[object] = x;
  problem.given.y[object] = y;
}

export const distanceOf = ({ x, y }, one: number, other: number) =>
  Math.abs(x[one] - x[other]) + Math.abs(y[one] - y[other]);
