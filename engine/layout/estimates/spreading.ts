import { NONE } from '../../netlist/circuit';
import type { TileGrid } from '../routing/tile-grid';

/** How many tiles aside a wire goes, at most. */
const REACH = 4;

/**
 * The wires on each edge, once those beyond capacity have moved to the nearest parallel edges with room.
 * What finds no room stays where it was.
 */
export function spreadExcess(grid: TileGrid, demand: Float64Array): Float64Array {
  const wires = demand.slice();
  for (let reach = 1; reach <= REACH; reach++) {
    for (let distance = 1; distance <= reach; distance++) moveAside(grid, wires, distance);
  }
  // Less than a wire too many overfills nothing.
  return wires.map((count, edge) =>
    Math.min(count, Math.max(grid.capacities[edge], Math.floor(count))),
  );
}

function moveAside(grid: TileGrid, wires: Float64Array, distance: number): void {
  const { capacities } = grid;
  const roomAt = (edge: number): number =>
    edge === NONE ? 0 : Math.max(0, capacities[edge] - wires[edge]);
  for (let edge = 0; edge < wires.length; edge++) {
    const excess = wires[edge] - capacities[edge];
    if (excess <= 0) continue;
    const sides = [edgeAside(grid, edge, -distance), edgeAside(grid, edge, distance)];
    const room = roomAt(sides[0]) + roomAt(sides[1]);
    if (room === 0) continue;
    for (const side of sides) {
      const moved = roomAt(side) * Math.min(1, excess / room);
      if (moved > 0) wires[side] = Math.min(capacities[side], wires[side] + moved);
    }
    wires[edge] = capacities[edge] + Math.max(0, excess - room);
  }
}

/** The parallel edge so many tiles above or to the right, or `NONE`. */
function edgeAside({ columns, rows }: TileGrid, edge: number, distance: number): number {
  const isAcross = edge % 2 === 0;
  const place = distance + (isAcross ? Math.floor(edge / 2 / columns) : (edge >> 1) % columns);
  if (place < 0 || place >= (isAcross ? rows : columns)) return NONE;
  return edge + 2 * distance * (isAcross ? columns : 1);
}
