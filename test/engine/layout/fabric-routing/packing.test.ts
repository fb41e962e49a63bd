import { expect, test } from 'vitest';
import { Budget } from '../../../../engine/budget';
import { pack } from '../../../../engine/layout/packing/pack';
import { blockCountsOf } from '../../../../engine/layout/packing/packed-netlist';
import { lut, ONE_LUT, packedOf, randomLogic } from './designs';

const countsOf = (...design) => Object.fromEntries(blockCountsOf(packedOf(...design).netlist));

/** Every connection of the circuit as `net: driving block > reading block`, from its pins alone. */
function connectionsOf({ mapped, netlist }) {
  const { boundary, pins, pinStart, sourceNets, sinkNets } = mapped;
  const drivers = new Map();
  const reads = [];
  netlist.cellBlocks.forEach((block, cell) => {
    const own = [...pins.subarray(pinStart[cell], pinStart[cell + 1])];
    drivers.set(own.pop(), block);
    reads.push(...own.map((net) => [net, block]));
  });
  boundary.registers.forEach(({ source, data }, register) => {
    drivers.set(sourceNets[source], netlist.registerBlocks[register]);
    reads.push([sinkNets[data], netlist.registerBlocks[register]]);
  });
  netlist.padPorts.forEach((port, block) => {
    if (port < 0) return;
    const { direction, sources, sinks } = boundary.ports[port];
    const bit = netlist.padPositions[block];
    if (direction === 'input') drivers.set(sourceNets[sources[bit]], block);
    else reads.push([sinkNets[sinks[bit]], block]);
  });
  const between = reads.filter(([net, block]) => drivers.get(net) !== block);
  return new Set(between.map(([net, block]) => `${net}: ${drivers.get(net)} > ${block}`));
}

function wiredConnectionsOf({ graph, mappedNets }) {
  return [...mappedNets].flatMap((mappedNet, net) => {
    const [driver, ...readers] = graph.netCells.subarray(
      graph.netStart[net],
      graph.netStart[net + 1],
    );
    return readers.map((reader) => `${mappedNet}: ${driver} > ${reader}`);
  });
}

test.each([
  [1, 4, 1],
  [2, 5, 1],
  [4, 10, 1],
  [8, 18, 2],
])(
  'blocks of %i LUTs, %i inputs and %i clocks keep every connection and limit',
  (luts, inputs, clocks) => {
    for (const seed of [1, 2, 3]) {
      const packed = packedOf(randomLogic(seed, 60), { lutInputs: 4, luts, inputs, clocks });
      const { mapped, netlist } = packed;
      const wired = wiredConnectionsOf(netlist);
      expect(wired.toSorted()).toEqual([...connectionsOf(packed)].sort());
      const logic = [...netlist.types.keys()].filter((block) => netlist.types[block] === 0);
      expect(logic.length).toBeLessThanOrEqual((1.35 * (mapped.cellCount + 10)) / luts);
      for (const block of logic) {
        const registers = mapped.boundary.registers.filter(
          (_, at) => netlist.registerBlocks[at] === block,
        );
        const leaving = wired.filter((each) => each.includes(`: ${block} >`));
        expect(netlist.cellBlocks.filter((own) => own === block).length).toBeLessThanOrEqual(luts);
        expect(registers.length).toBeLessThanOrEqual(luts);
        expect(new Set(leaving.map((each) => parseInt(each))).size).toBeLessThanOrEqual(luts);
        expect(
          new Set(registers.map(({ clock }) => mapped.sinkNets[clock])).size,
        ).toBeLessThanOrEqual(clocks);
        expect(wired.filter((each) => each.endsWith(`> ${block}`)).length).toBeLessThanOrEqual(
          inputs,
        );
      }
    }
  },
);

test('a flip-flop joins a LUT only if nothing else reads that', () => {
  const body = ['.inputs a b clock', lut('a', 'b', 'd'), '.latch d q re clock 0'];
  expect(countsOf([...body, '.outputs q'])).toEqual({ logic: 1, pad: 4 });
  expect(countsOf([...body, '.outputs q d'])).toEqual({ logic: 2, pad: 5 });
});

test('a clock needs wires only to what reads it as data', () => {
  const body = ['.inputs a clock', '.outputs y', '.latch a q re clock 0'];
  expect(packedOf([...body, lut('a', 'q', 'y')]).netlist.graph.netCount).toBe(3);
  expect(packedOf([...body, lut('clock', 'q', 'y')]).netlist.graph.netCount).toBe(4);
});

test('a black box is a block of its type', () => {
  const lines = [
    ...[
      '.model top',
      '.inputs a',
      '.outputs y',
      '.subckt ram i=a o=x',
      '.subckt ram i=x o=y',
      '.end',
    ],
    ...['.model ram', '.inputs i', '.outputs o', '.blackbox', '.end'],
  ];
  expect(countsOf(lines, ONE_LUT, ['ram', 'ram'])).toEqual({ logic: 0, pad: 2, ram: 2 });
  expect(packedOf(lines, ONE_LUT, ['ram', 'ram']).netlist.graph.netCount).toBe(3);
});

test('names what a block lacks', () => {
  const { mapped } = packedOf(['.inputs a b c d', '.outputs y', lut('a', 'b', 'c', 'd', 'y')]);
  const packWith = (limit) => () =>
    pack({ mapped, limits: { ...ONE_LUT, ...limit }, boxTypes: [] }, new Budget());
  expect(packWith({ lutInputs: 3 })).toThrow("a LUT has 4 inputs, but the fabric's LUTs have 3");
  expect(packWith({ inputs: 3 })).toThrow('logic blocks have 3 inputs');
});
