import { expect, test } from 'vitest';
import { Budget } from '../../../../engine/budget';
import { timeOnFabric } from '../../../../engine/layout/fabric-routing/delay';
import { searchLeastWidth } from '../../../../engine/layout/fabric-routing/least-width';
import { routeOnFabric } from '../../../../engine/layout/fabric-routing/route';
import { widthRangeOf } from '../../../../engine/layout/fabric-routing/width-range';
import {
  DEPOPULATED,
  HIERARCHY,
  ISLAND,
  routingGraphOf,
} from '../../../../engine/layout/fabric/fabric';
import { lut, ONE_LUT, packedOf, placedInOrder, randomLogic } from './designs';

const route = (placed, channelWidth?) => routeOnFabric({ ...placed, channelWidth }, new Budget());

/** Takes each net as a mere set of nodes, and floods it from the driver. */
function faultsOf({ fabric, netlist, sites }, { channelWidth, routes, wirelength }) {
  const { edgeStart, edgeHeads, sources, sinks, lengths } = routingGraphOf(fabric, channelWidth);
  const { netCount, netStart, netCells } = netlist.graph;
  const faults = new Set();
  const owned = new Set();
  for (let net = 0; net < netCount; net++) {
    const own = new Set(routes.nodes.subarray(routes.stepStart[net], routes.stepStart[net + 1]));
    const [driver, ...readers] = netCells.subarray(netStart[net], netStart[net + 1]);
    const next = (node) =>
      edgeHeads.subarray(edgeStart[node], edgeStart[node + 1]).filter((head) => own.has(head));
    const reached = new Set(next(sources[sites[driver]]));
    if (reached.size !== 1) faults.add('not one output pin');
    for (const node of reached) for (const head of next(node)) reached.add(head);
    if (readers.some((block) => !reached.has(sinks[sites[block]]))) faults.add('open');
    for (const node of own) {
      if (sources.includes(node) || sinks.includes(node)) continue;
      if (owned.has(node)) faults.add('two owners');
      owned.add(node);
    }
  }
  if ([...owned].reduce((sum, node) => sum + lengths[node], 0) !== wirelength) faults.add('length');
  return [...faults];
}

const CLUSTERED = {
  ...ISLAND,
  name: 'clustered',
  block: { lutSize: 4, luts: 4, inputs: 10 },
  wireLength: 2,
  switchBox: 'wilton',
  connections: { inputs: 0.5, outputs: 0.5 },
};

test.each([ISLAND, DEPOPULATED, HIERARCHY, CLUSTERED])(
  'on $name, the width found routes and one track less does not',
  (description) => {
    const packed = packedOf(randomLogic(1, 24), { ...ONE_LUT, ...description.block });
    const placed = placedInOrder(packed, description);
    const routing = route(placed);
    expect(routing).toMatchObject({ complete: true, openNets: [] });
    expect(faultsOf(placed, routing)).toEqual([]);
    expect(route(placed, routing.channelWidth)).toEqual(routing);
    const narrower = route(placed, routing.channelWidth - 1);
    expect(narrower.complete).toBe(false);
    expect(narrower.openNets.length).toBeGreaterThan(0);
    expect(faultsOf(placed, narrower)).toContain('open');
    expect(faultsOf(placed, narrower)).not.toContain('two owners');
    expect(timeOnFabric({ ...placed, routing: narrower })).toBeUndefined();
  },
);

test("a hierarchy's bound is the load of its fullest channel, and no less routes", () => {
  const placed = placedInOrder(packedOf(randomLogic(2, 24)), { ...HIERARCHY, growth: 0 });
  const { netCount, netStart, netCells } = placed.netlist.graph;
  const leaves = placed.fabric.siteCount / 2;
  const loads = new Map();
  for (let net = 0; net < netCount; net++) {
    const blocks = [...netCells.subarray(netStart[net], netStart[net + 1])];
    for (let level = 0; 2 ** level < leaves; level++) {
      const subtrees = new Set(
        blocks.map((block) => (leaves + (placed.sites[block] % leaves)) >> level),
      );
      if (subtrees.size > 1) for (const own of subtrees) loads.set(own, (loads.get(own) ?? 0) + 1);
    }
  }
  const { least } = widthRangeOf(placed, new Budget());
  expect(least).toBe(Math.max(...loads.values()));
  expect(route(placed, least - 1).complete).toBe(false);
});

test('the search finds any width from any estimate, in three tries from one that is near', () => {
  for (let least = 1; least <= 21; least++) {
    for (let estimate = 1; estimate <= 22; estimate++) {
      const tried = [];
      const found = searchLeastWidth({ least: 1, estimate, most: 20 }, (width) => {
        tried.push(width);
        return { width, complete: width >= least };
      });
      expect(found).toEqual({ width: Math.min(20, least), complete: least <= 20 });
      expect(new Set(tried).size).toBe(tried.length);
      if (Math.abs(estimate - least) <= 1) expect(tried.length).toBeLessThanOrEqual(3);
    }
  }
});

test('the delay adds the LUTs, the flip-flop and every wire and pin on the way', () => {
  const lines = ['.inputs a clock', '.outputs q', '.latch d q re clock 0'];
  const packed = packedOf([...lines, lut('a', 'q', 'x'), lut('a', 'x', 'd')]);
  const delays = { lut: 1000, clockToOutput: 200, setup: 100, switch: 1, wire: 2 };
  const placed = placedInOrder(packed, { ...HIERARCHY, delays });
  const { delay, path } = timeOnFabric({ ...placed, routing: route(placed) });
  // The two blocks are siblings: each way takes two wires of half a tile, and a pin.
  expect(delay).toBe(200 + 2 * (2 * (1 + 1) + 1 + 1000) + 100);
  expect(path).toMatchObject({ fromRegister: 0, toRegister: 0 });
});

test('names a site that lacks pins', () => {
  const packed = packedOf(['.inputs a b c', '.outputs y', lut('a', 'b', 'c', 'y')]);
  const placed = placedInOrder(packed, { ...ISLAND, block: { lutSize: 4, luts: 1, inputs: 2 } });
  expect(() => route(placed)).toThrow(/needs 3 input pins, but its site x1y1 .* has 2/);
});
