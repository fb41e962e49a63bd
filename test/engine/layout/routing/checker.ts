import { expect } from 'vitest';
import type { GlobalRouting, RoutingInput } from '../../../../engine/layout/routing/global';

const NEAR = 1e-6;

/** Judges a routing from its plain data alone, and returns the overflow that it counts. */
export function checkRouting({ problem, placement }: RoutingInput, routing: GlobalRouting) {
  const { graph, widths, heights, core } = problem;
  const { outline, columns, rows, tileWidth, tileHeight, capacities } = routing.grid;
  const { x, y, parents, nodeStart, pinNodes } = routing.forest;
  const faults: string[] = [];
  const uses = new Array(capacities.length).fill(0);
  const edgesOf = (net: number) => [
    ...routing.edges.subarray(routing.edgeStart[net], routing.edgeStart[net + 1]),
  ];
  const endsOf = (edge: number) => [edge >> 1, (edge >> 1) + (edge & 1 ? columns : 1)];
  /** The outer tiles reach out to the pads. */
  const touches = (tile: number, atX: number, atY: number, object?: number) => {
    const isMacro = object !== undefined && heights[object] > core.rowHeight + NEAR;
    const along = (place: number, count: number, at: number, reach: number) =>
      (place === 0 || at + reach + NEAR >= place) &&
      (place === count - 1 || at - reach - NEAR <= place + 1);
    const [reachX, reachY] = isMacro ? [widths[object] / 2, heights[object] / 2] : [0, 0];
    return (
      along(tile % columns, columns, (atX - outline.left) / tileWidth, reachX / tileWidth) &&
      along(
        Math.floor(tile / columns),
        rows,
        (atY - outline.bottom) / tileHeight,
        reachY / tileHeight,
      )
    );
  };
  for (let net = 0; net < graph.netCount; net++) {
    const edges = edgesOf(net);
    for (const edge of edges) {
      uses[edge]++;
      const [from, to] = endsOf(edge);
      if (edge & 1 ? to >= columns * rows : from % columns === columns - 1)
        faults.push(`net ${net} leaves the core`);
    }
    const objects = [...graph.netCells.subarray(graph.netStart[net], graph.netStart[net + 1])];
    const holds = (tile: number) => (object: number) =>
      touches(tile, placement.x[object], placement.y[object], object);
    const tiles = new Set(
      edges.length > 0
        ? [edges[0] >> 1]
        : [[...Array(columns * rows).keys()].find((tile) => objects.every(holds(tile))) ?? -1],
    );
    for (const tile of tiles) {
      for (const ends of edges.map(endsOf))
        if (ends.includes(tile)) ends.forEach((end) => tiles.add(end));
    }
    if (tiles.has(-1) || tiles.size !== edges.length + 1) faults.push(`net ${net} is no tree`);
    objects.forEach((object, pin) => {
      if (![...tiles].some((tile) => holds(tile)(object))) faults.push(`net ${net} misses a tile`);
      const node = pinNodes[graph.netStart[net] + pin];
      const isOwn = node >= nodeStart[net] && node < nodeStart[net + 1];
      if (!isOwn || x[node] !== placement.x[object] || y[node] !== placement.y[object])
        faults.push(`net ${net}'s wire misses a pin`);
    });
    const hasMacro = objects.some((object) => heights[object] > core.rowHeight + NEAR);
    let length = 0;
    for (let node = nodeStart[net] + 1; node < nodeStart[net + 1]; node++) {
      const parent = parents[node];
      if (parent < nodeStart[net] || parent >= node) faults.push(`net ${net}'s wire is broken`);
      length += Math.abs(x[node] - x[parent]) + Math.abs(y[node] - y[parent]);
      const isWithin = (tile: number) =>
        touches(tile, x[node], y[node]) && touches(tile, x[parent], y[parent]);
      if (!hasMacro && ![...tiles].some(isWithin)) faults.push(`net ${net}'s wire strays`);
    }
    if (Math.abs(length - routing.netLengths[net]) > NEAR) faults.push(`net ${net}'s length`);
  }
  expect(faults).toEqual([]);
  expect([...routing.uses]).toEqual(uses);
  const isOverfull = (edge: number) => uses[edge] > capacities[edge];
  const overfull = [...uses.keys()].filter(isOverfull);
  const overflow = overfull.reduce((sum, edge) => sum + uses[edge] - capacities[edge], 0);
  expect(routing).toMatchObject({ overflow, complete: overflow === 0 });
  expect(new Set(routing.overfullTiles)).toEqual(new Set(overfull.flatMap(endsOf)));
  expect(routing.overfullNets).toEqual(
    [...Array(graph.netCount).keys()].filter((net) => edgesOf(net).some(isOverfull)),
  );
  return overflow;
}
