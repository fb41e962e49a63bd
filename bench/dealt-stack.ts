// Where Kureychik and Kulakov start their annealing, and so the baseline of their claim.
import { Budget } from '../engine/budget';
import { reassignPads } from '../engine/layout/pads/reassign';
import {
  copyOf,
  movableCellsOf,
  outlineOf,
  type Placement,
  type PlacementProblem,
} from '../engine/layout/problem';
import { dealToLayers, legalizeLayers } from '../engine/layout/stacking/layers';
import type { StackedPlacement, StackingInput } from '../engine/layout/stacking/placement';

/** The cells along the side of one of the paper's squares. */
const SIDE = 4;

/** Each layer is a cluster that grew by Prim's method, with its hot and cool cells mixed evenly. */
export function dealtStack(input: StackingInput, pads: Placement): StackedPlacement {
  const { problem, stack } = input;
  const cells = movableCellsOf(problem);
  const layer = dealToLayers(problem, primOrderOf(problem, cells), stack.layers);
  const placement = { ...copyOf(pads), layer };
  for (let each = 0; each < stack.layers; each++)
    dealToSquares(
      input,
      cells.filter((cell) => layer[cell] === each),
      placement,
    );
  const legal = legalizeLayers(problem, placement, stack.layers, new Budget());
  reassignPads(problem, legal, new Budget());
  return legal;
}

/** Next comes the cell with the strongest ties to those before it. */
function primOrderOf({ graph }: PlacementProblem, cells: readonly number[]): number[] {
  const { cellStart, cellNets, netStart, netCells } = graph;
  const ties = new Float64Array(graph.cellCount);
  const rest = [...cells];
  return cells.map(() => {
    const best = rest.reduce((at, cell, index) => (ties[cell] > ties[rest[at]] ? index : at), 0);
    const [cell] = rest.splice(best, 1);
    for (const net of cellNets.subarray(cellStart[cell], cellStart[cell + 1])) {
      const others = netCells.subarray(netStart[net], netStart[net + 1]);
      for (const other of others) ties[other] += 1 / (others.length - 1);
    }
    return cell;
  });
}

/** In the order of their power density, to and fro over the squares like a snake. */
function dealToSquares(
  { problem, powers }: StackingInput,
  cells: number[],
  { x, y }: Placement,
): void {
  const { left, right, bottom, top } = outlineOf(problem.core);
  const densityOf = (cell: number): number => powers[cell] / problem.widths[cell];
  const across = Math.ceil(Math.sqrt(cells.length) / SIDE);
  const squares = across ** 2;
  cells
    .sort((one, other) => densityOf(other) - densityOf(one))
    .forEach((cell, rank) => {
      const pass = Math.floor(rank / squares);
      const square = pass % 2 === 0 ? rank % squares : squares - 1 - (rank % squares);
      const column = (square % across) + ((pass % SIDE) + 1 / 2) / SIDE;
      const row = Math.floor(square / across) + (Math.floor(pass / SIDE) + 1 / 2) / SIDE;
      x[cell] = left + ((right - left) * column) / across;
      y[cell] = bottom + ((top - bottom) * row) / across;
    });
}
