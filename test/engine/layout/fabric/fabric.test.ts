import { describe, expect, test } from 'vitest';
import { Budget } from '../../../../engine/budget';
import {
  countSites,
  DEFAULT_BLOCK,
  DEFAULT_DELAYS,
  DEPOPULATED,
  fabricFor,
  HIERARCHY,
  ISLAND,
  LOGIC_SITE,
  PAD_SITE,
  pinsOf,
  routingGraphOf,
  siteDistancesOf,
  siteNameOf,
  SWITCH_BOXES,
  type FabricDescription,
  type FabricGraph,
  type GraphDescription,
} from '../../../../engine/layout/fabric/fabric';
import { costBetween } from '../../../../engine/layout/routing/graph';
import { routeNets } from '../../../../engine/layout/routing/negotiate';

const NOTHING = { logic: 0, pads: 0 };
const GRID = { ...ISLAND, size: { columns: 4, rows: 3 } };
const CHAIN: GraphDescription = {
  kind: 'graph',
  name: 'chain',
  block: DEFAULT_BLOCK,
  delays: DEFAULT_DELAYS,
  wires: ['a', 'b', 'c'].map((name) => ({ name, length: 1 })),
  switches: [[0, 1]],
  sites: [
    { name: 'in', type: PAD_SITE, x: 0, y: 0, inputs: [[0]], outputs: [] },
    { name: 'lut', type: LOGIC_SITE, x: 1, y: 0, inputs: [[1]], outputs: [[2]] },
    { name: 'out', type: PAD_SITE, x: 2, y: 0, inputs: [[2]], outputs: [] },
  ],
};

const headsOf = (graph: FabricGraph, node: number) => [
  ...graph.edgeHeads.subarray(graph.edgeStart[node], graph.edgeStart[node + 1]),
];
const wiresFrom = (graph: FabricGraph, node: number) =>
  headsOf(graph, node).filter((head) => head < graph.wireCount);

function stepsFrom(graph: FabricGraph, start: number) {
  const steps = new Map([[start, 0]]);
  for (const [node, count] of steps)
    for (const head of headsOf(graph, node)) if (!steps.has(head)) steps.set(head, count + 1);
  return steps;
}

describe('sizes', () => {
  test.each([
    [ISLAND, 1047, 174, 35, 1089, 264],
    [ISLAND, 1024, 256, 34, 1024, 256],
    [ISLAND, 1591, 501, 65, 3969, 504],
    [ISLAND, 0, 0, 3, 1, 8],
    [DEPOPULATED, 9, 2, 7, 9, 40],
    [{ ...ISLAND, blocked: [{ x: 0, y: 1, columns: 3, rows: 2 }] }, 5, 2, 5, 5, 20],
    [HIERARCHY, 1047, 174, 64, 2048, 2048],
    [HIERARCHY, 3, 16, 4, 16, 16],
  ])('the smallest that fits: %#', (description, logic, pads, ...expected) => {
    const fabric = fabricFor(description, { logic, pads });
    const sites = [countSites(fabric, LOGIC_SITE), countSites(fabric, PAD_SITE)];
    expect([fabric.width, ...sites]).toEqual(expected);
  });

  test('a depopulated array keeps one tile of each four', () => {
    const fabric = fabricFor(DEPOPULATED, { logic: 4, pads: 0 });
    const names = [0, 1, 2, 3, 5].map((site) => siteNameOf(fabric, site));
    expect(names).toEqual(['x1y1', 'x3y1', 'x1y3', 'x3y3', 'x1y0.pad1']);
  });

  test("the sites of black boxes take the numbers of the design's types", () => {
    const sites = CHAIN.sites.map((site, index) => ({ ...site, type: 2 + index }));
    const graph = { ...CHAIN, sites, boxTypes: ['dac', 'adc', 'amplifier'] };
    const needing = (type) => ({ ...NOTHING, boxes: [{ type, count: 1 }] });
    expect([...fabricFor(graph, needing('amplifier')).types]).toEqual([3, 4, 2]);
    for (const fabric of [graph, ISLAND])
      expect(() => fabricFor(fabric, needing('ram'))).toThrow(
        "1 'ram' site where the fabric has 0",
      );
  });

  test('a design that is too large is told each resource that it lacks', () => {
    expect(() => fabricFor(GRID, { logic: 13, pads: 29 })).toThrow(
      'needs 13 logic blocks where the fabric has 12, and 29 pads where the fabric has 28',
    );
    expect(() => fabricFor(CHAIN, { logic: 1, pads: 3 })).toThrow(
      'needs 3 pads where the fabric has 2',
    );
  });
});

describe('distances', () => {
  test.each<FabricDescription>([
    ...SWITCH_BOXES.map((switchBox) => ({ ...GRID, switchBox })),
    { ...ISLAND, size: { columns: 1, rows: 1 } },
    { ...GRID, population: 0.25, block: { lutSize: 2, luts: 1, inputs: 2 } },
    { ...HIERARCHY, leaves: 16, pads: 2 },
  ])('are the fewest wires in the routing graph: %#', (description) => {
    const fabric = fabricFor(description, NOTHING);
    const graph = routingGraphOf(fabric, 3);
    const distances = siteDistancesOf(fabric);
    graph.sources.forEach((source, site) => {
      const steps = stepsFrom(graph, source);
      const wires = [...graph.sinks].map((sink, other) =>
        other === site ? 0 : (steps.get(sink) ?? NaN) - 3,
      );
      expect(wires.map((_, other) => distances.between(site, other))).toEqual(wires);
      expect(Math.max(...wires)).toBeLessThanOrEqual(distances.largest);
    });
  });

  test('in a graph, sites with no way between them are the farthest', () => {
    const distances = siteDistancesOf(fabricFor(CHAIN, NOTHING));
    const pairs = [distances.between(0, 1), distances.between(2, 1), distances.between(0, 2)];
    expect(pairs).toEqual([2, 1, 3]);
  });
});

describe('routing graphs', () => {
  test.each(SWITCH_BOXES)(
    'a %s switch box joins each end of a wire to three others',
    (switchBox) => {
      const graph = routingGraphOf(fabricFor({ ...GRID, switchBox }, NOTHING), 4);
      expect(graph.wireCount).toBe(4 * (4 * 4 + 5 * 3));
      const wires = Array.from({ length: graph.wireCount }, (_, wire) => wire);
      const inner = wires.find((wire) => graph.left[wire] === 2 && graph.bottom[wire] === 1) ?? NaN;
      expect(wiresFrom(graph, inner)).toHaveLength(6);
      const reached = [...stepsFrom(graph, inner).keys()].filter((node) => node < graph.wireCount);
      const trees = { disjoint: 4, universal: 2, wilton: 1 }[switchBox];
      expect(reached).toHaveLength(graph.wireCount / trees);
    },
  );

  test('long wires cover each track once, and pay for their length', () => {
    const graph = routingGraphOf(fabricFor({ ...GRID, wireLength: 3 }, NOTHING), 3);
    expect(graph.lengths.reduce((sum, length) => sum + length)).toBe(3 * (4 * 4 + 5 * 3));
    expect([...graph.lengths.subarray(0, 6)]).toEqual([3, 1, 2, 2, 1, 3]);
    expect(graph.delays[0]).toBeCloseTo(DEFAULT_DELAYS.switch + 3 * DEFAULT_DELAYS.wire);
  });

  test('sparse connection boxes still join all sites', () => {
    const fabric = fabricFor({ ...GRID, connections: { inputs: 0.25, outputs: 0.1 } }, NOTHING);
    const graph = routingGraphOf(fabric, 7);
    expect(wiresFrom(graph, pinsOf(graph.outputPins, 0)[0])).toHaveLength(4);
    for (const source of graph.sources) {
      const steps = stepsFrom(graph, source);
      expect(graph.sinks.every((sink) => steps.has(sink))).toBe(true);
    }
  });

  test.each([
    [0, 16 + 8 + 4 + 2],
    [0.5, 16 + 8 * 2 + 4 * 2 + 2 * 4],
    [0.67, 16 + 8 * 2 + 4 * 4 + 2 * 4],
    [1, 4 * 16],
  ])('a hierarchy of growth %d has %d wires for each track', (growth, wires) => {
    const fabric = fabricFor({ ...HIERARCHY, leaves: 16, growth }, NOTHING);
    expect(routingGraphOf(fabric, 3).wireCount).toBe(3 * wires);
  });

  test('the search in a hierarchy is guided by the true number of steps', () => {
    const graph = routingGraphOf(fabricFor({ ...HIERARCHY, leaves: 16, growth: 0 }, NOTHING), 1);
    for (let wire = 0; wire < graph.wireCount; wire++) {
      const steps = [...stepsFrom(graph, wire)].filter(([node]) => node < graph.wireCount);
      expect(steps.map(([node]) => [node, costBetween(graph, wire, node)])).toEqual(steps);
    }
  });

  test.each([
    [{ ...HIERARCHY, leaves: 4, growth: 0 }, [0, 2, 1, 3]],
    [CHAIN, [0, 1, 1, 2]],
  ])('the router finds what the tracks allow: %#', (description, sites) => {
    const fabric = fabricFor(description, NOTHING);
    const completes = [1, 2].map((width) => {
      const graph = routingGraphOf(fabric, width);
      const terminals = Int32Array.from(sites, (site, pin) =>
        pin % 2 === 0 ? graph.sources[site] : graph.sinks[site],
      );
      const nets = { netCount: 2, netStart: Int32Array.of(0, 2, 4), terminals };
      return routeNets(graph, nets, {}, new Budget(1e6)).complete;
    });
    expect(completes).toEqual([description === CHAIN, true]);
  });
});
