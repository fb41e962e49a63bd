import type { GlobalRouting } from '../../../engine/layout/routing/global';
import { edgesRound } from '../../../engine/layout/routing/tile-grid';
import { NONE } from '../../../engine/netlist/circuit';
import type { Die } from '../../../protocol/views/placement';
import type { LayoutFigures } from '../../layout/layout-figures';
import { drawnMapOf, frameOf } from './frame';

export function routesOf(layout: LayoutFigures): Partial<Die> | undefined {
  const { routing } = layout;
  if (routing === undefined) return undefined;
  const { grid, uses, tileUses, overfullNets } = routing;
  const excessOf = (edge: number): number => Math.max(0, uses[edge] - grid.capacities[edge]);
  return {
    routes: { title: 'routes', ofNets: piecesOf(routing, layout), faulty: overfullNets },
    routedUse: drawnMapOf(grid, (tile) => tileUses[tile]),
    overflow: drawnMapOf(grid, (tile) =>
      edgesRound(grid, tile).reduce((sum, edge) => sum + excessOf(edge), 0),
    ),
  };
}

/** Each edge of a net's tree runs across, and then up or down. */
function piecesOf({ forest }: GlobalRouting, { problem }: LayoutFigures): number[][] {
  const { xOf, yOf } = frameOf(problem.core);
  const [x, y] = [forest.x.map(xOf), forest.y.map(yOf)];
  return Array.from({ length: problem.graph.netCount }, (_, net) => {
    const pieces: number[] = [];
    for (let node = forest.nodeStart[net]; node < forest.nodeStart[net + 1]; node++) {
      const from = forest.parents[node];
      if (from === NONE) continue;
      if (x[from] !== x[node]) pieces.push(x[from], y[from], x[node], y[from]);
      if (y[from] !== y[node]) pieces.push(x[node], y[from], x[node], y[node]);
    }
    return pieces;
  });
}
