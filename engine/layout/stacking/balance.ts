import type { Budget } from '../../budget';
import { MOST_PINS_FOLLOWED } from '../annealing/wires';
import { isMacro, movableCellsOf, type PlacementProblem } from '../problem';
import { scheduleFor } from '../rows/improve';
import { type Aim, annealStack } from './annealer';
import { BalanceObjective, balanceOf, objectiveOf } from './balance-objective';
import type { BalancingInput, StackedPlacement, StackingInput } from './placement';
import type { PowerWindows } from './power-windows';

/** The cells that a layer offers to the one below at each temperature. */
const SINKERS = 8;

/**
 * Evens out the power within each layer, and lets no layer be hotter than the one below it
 * (Kureychik and Kulakov). The result is legal, and its objective is never above that of the start.
 */
export function balanceLayers(input: BalancingInput, budget: Budget): StackedPlacement {
  const { problem, powers, placement: start, options } = input;
  if (!powers.some((power) => power > 0)) return start;
  const unit = balanceOf(input, start);
  const aimAt = (from: StackedPlacement): Aim => {
    const objective = new BalanceObjective(input, from, unit);
    return { objective, sinkers: (placement) => sinkersOf(input, placement, objective.windows) };
  };
  const schedule = scheduleFor(problem, start, options.effort);
  const end = annealStack(input, start, schedule, aimAt, budget);
  return objectiveOf(balanceOf(input, end), unit) < objectiveOf(unit, unit) ? end : start;
}

/**
 * From the hottest window of each layer that is hotter than the one below: the cells that are best
 * by their power and by their ties to that layer, half and half. The best comes last.
 */
export function sinkersOf(
  { problem, stack, powers }: StackingInput,
  { layer }: StackedPlacement,
  windows: PowerWindows,
): number[] {
  const cells = movableCellsOf(problem).filter((cell) => !isMacro(problem, cell));
  const sinkers: number[] = [];
  for (let upper = 1; upper < stack.layers; upper++) {
    if (windows.peakOf(upper) <= windows.peakOf(upper - 1)) continue;
    const window = windows.hottestIn(upper);
    const inside = cells.filter((cell) => windows.holds(window, cell));
    const most = inside.reduce((power, cell) => Math.max(power, powers[cell]), Number.MIN_VALUE);
    const ranked = inside
      .map((cell) => ({ cell, score: tiesDown(problem, layer, cell) + powers[cell] / most }))
      .sort((one, other) => one.score - other.score);
    sinkers.push(...ranked.slice(-SINKERS).map(({ cell }) => cell));
  }
  return sinkers;
}

/** A cell's neighbours in the layer below, for each in its own, itself included. */
function tiesDown({ graph }: PlacementProblem, layer: Int32Array, cell: number): number {
  const { cellStart, cellNets, netStart, netCells } = graph;
  let [below, beside] = [0, 1];
  for (const net of cellNets.subarray(cellStart[cell], cellStart[cell + 1])) {
    if (netStart[net + 1] - netStart[net] > MOST_PINS_FOLLOWED) continue;
    for (const other of netCells.subarray(netStart[net], netStart[net + 1])) {
      if (layer[other] === layer[cell] - 1) below++;
      else if (layer[other] === layer[cell] && other !== cell) beside++;
    }
  }
  return below / beside;
}
