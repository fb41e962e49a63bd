import { shareOfEdge, type TileGrid, tileUsesOf, type Tiling } from '../routing/tile-grid';
import { crowdingOf } from './detours';
import { spreadExcess } from './spreading';

/** A tile's *use* is that of the fullest edge round it, as routing is expected to leave it: 1 is full. */
export interface Congestion extends Tiling {
  /** For each tile. */
  readonly uses: Float64Array;
  /** Over all tiles. */
  readonly peak: number;
  readonly mean: number;
  /** How many tiles are more than full. */
  readonly overfull: number;
  /** Before any wire goes round: the use of the fullest edge, and how much wire must go round. */
  readonly peakDemand: number;
  readonly crowding: number;
}

/** `demand` has the wires that want to cross each edge. */
export function congestionOf(grid: TileGrid, demand: Float64Array): Congestion {
  const { outline, columns, rows, tileWidth, tileHeight } = grid;
  const uses = tileUsesOf(grid, spreadExcess(grid, demand));
  return {
    outline,
    columns,
    rows,
    tileWidth,
    tileHeight,
    uses,
    peak: uses.reduce((most, use) => Math.max(most, use)),
    mean: uses.reduce((sum, use) => sum + use) / uses.length,
    overfull: uses.filter((use) => use > 1).length,
    peakDemand: demand.reduce(
      (most, wires, edge) => (wires > 0 ? Math.max(most, shareOfEdge(grid, edge, wires)) : most),
      0,
    ),
    crowding: crowdingOf(grid, demand),
  };
}

export const useOf = ({ uses }: Congestion, tile: number): number => uses[tile];
