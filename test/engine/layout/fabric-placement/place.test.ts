import { describe, expect, test } from 'vitest';
import { Budget, Cancelled } from '../../../../engine/budget';
import { fabricFor, HIERARCHY, ISLAND } from '../../../../engine/layout/fabric/fabric';
import {
  type FabricPlacerInput,
  placeOnFabric,
} from '../../../../engine/layout/fabric-placement/place';
import { halfPerimeterOnFabric, siteFaultsOf } from '../../../layout/site-checker';
import { FABRICS, mixedNetlist, netlistOf } from './subjects';

const MOVES = ['weighted', 'window'] as const;
const [[, island]] = FABRICS;
const netlist = mixedNetlist(1);

const place = (input: Partial<FabricPlacerInput>, budget = new Budget()) =>
  placeOnFabric(
    { netlist, fabric: island, seed: 1, effort: 'fast', moves: 'weighted', sweeps: 100, ...input },
    budget,
  );

const locking = (...pairs: [block: number, site: number][]) => {
  const locked = new Int32Array(netlist.blockCount).fill(-1);
  for (const [block, site] of pairs) locked[block] = site;
  return locked;
};

/** Each block is joined to the next in its row and in its column. */
function meshOf(side: number) {
  const nets = [...Array(side * side).keys()].flatMap((block) => [
    ...(block % side > 0 ? [[block - 1, block]] : []),
    ...(block >= side ? [[block - side, block]] : []),
  ]);
  return netlistOf(side * side, 0, nets);
}

test('the checker finds a block on the wrong type, off the fabric and on a taken site', () => {
  const blocks = netlistOf(4, 0, []);
  expect(siteFaultsOf(blocks, island, [0, island.siteCount - 1, -1, 0])).toEqual([
    'block 1 is on no site of its type',
    'block 2 is on no site of its type',
    'blocks 0 and 3 share a site',
  ]);
});

describe.each(MOVES)('with %s moves', (moves) => {
  test.each(FABRICS)(
    'each block has a site of its type on %s, and locked ones stay',
    (_, fabric) => {
      const lastPad = [netlist.blockCount - 1, fabric.siteCount - 1] as [number, number];
      const { sites } = place({ fabric, moves, locked: locking([0, 9], [5, 2], lastPad) });
      expect(siteFaultsOf(netlist, fabric, sites)).toEqual([]);
      expect([sites[0], sites[5], sites[lastPad[0]]]).toEqual([9, 2, lastPad[1]]);
    },
  );

  test('one of a few seeds lays a mesh out at its least length', () => {
    const mesh = meshOf(6);
    const lengthFor = (seed: number) =>
      halfPerimeterOnFabric(
        mesh,
        island,
        place({ netlist: mesh, moves, seed, sweeps: 2000 }).sites,
      );
    expect([1, 2, 3, 4].some((seed) => lengthFor(seed) === mesh.graph.netCount)).toBe(true);
  });

  test('44% of the moves are accepted while their reach can give', () => {
    const fabric = fabricFor(ISLAND, { logic: 256, pads: 0 });
    const { history } = place({
      netlist: meshOf(16),
      fabric,
      moves,
      sweeps: 600,
      hasSwingingRange: true,
    });
    const reaches = history.map(({ reach }) => reach);
    const [least, most] = [Math.min(...reaches), Math.max(...reaches)];
    const free = history.filter(({ reach }) => reach > least + 0.5 && reach < most - 0.5).slice(3);
    const shares = free.map(({ accepted, tried }) => accepted / tried);
    expect(shares.length).toBeGreaterThan(10);
    expect(
      Math.abs(shares.reduce((sum, share) => sum + share) / shares.length - 0.44),
    ).toBeLessThan(0.03);
  });

  test('nothing to place, a single site and a design that is all locked are no trouble', () => {
    const single = fabricFor(ISLAND, { logic: 1, pads: 1 });
    const pair = netlistOf(1, 1, [[0, 1]]);
    expect(place({ netlist: netlistOf(0, 0, []), moves }).sites).toHaveLength(0);
    for (const fabric of [single, fabricFor({ ...HIERARCHY, pads: 1 }, { logic: 1, pads: 1 })])
      expect(siteFaultsOf(pair, fabric, place({ netlist: pair, fabric, moves }).sites)).toEqual([]);
    const locked = Int32Array.of(0, 3);
    expect(place({ netlist: pair, fabric: single, moves, locked }).sites).toEqual(locked);
  });
});

test("the window's range grows by the share of moves accepted beyond 44%, or shrinks", () => {
  const { history } = place({ moves: 'window' });
  const most = history[0].reach;
  history.slice(0, -1).forEach(({ reach, accepted, tried }, step) => {
    const range = reach * (0.56 + accepted / tried);
    expect(history[step + 1].reach).toBeCloseTo(Math.max(1, Math.min(most, range)), 9);
  });
  expect(history.at(-1).reach).toBeLessThan(most / 2);
});

test('both kinds of moves get the same temperatures and the same number of moves', () => {
  const [weighted, window] = MOVES.map((moves) =>
    place({ moves }).history.map(({ temperature, tried }) => [temperature, tried]),
  );
  expect(weighted).toEqual(window);
});

test('the seed alone decides the placement', () => {
  expect(place({}).sites).toEqual(place({}).sites);
  expect(place({ seed: 2 }).sites).not.toEqual(place({}).sites);
});

test('a spent budget leaves a legal placement, and a cancelled one none', () => {
  const { sites, history } = place({}, new Budget(500));
  expect(history.length).toBeLessThan(20);
  expect(siteFaultsOf(netlist, island, sites)).toEqual([]);
  expect(() => place({}, new Budget(Infinity, Int32Array.of(1)))).toThrow(Cancelled);
});

test.each([
  [{ locked: locking([0, 1], [1, 1]) }, "Two blocks are locked to 'x2y1'."],
  [{ locked: locking([0, 36]) }, "A logic block is locked to 'x1y0.pad0', a site of another type."],
  [{ locked: locking([0, 999]) }, 'a site that the fabric does not have'],
  [
    { netlist: netlistOf(37, 0, []) },
    "It needs 37 of the sites for 'logic' where the fabric has 36",
  ],
])('what cannot be placed is refused by name (%#)', (input, message) => {
  expect(() => place(input)).toThrow(message);
});
