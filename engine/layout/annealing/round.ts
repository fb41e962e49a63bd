import type { Budget } from '../../budget';
import { Random } from '../../random';
import { copyOf, type Placement, type PlacementProblem } from '../problem';
import type { Band } from './band';
import { Floor } from './floor';
import { LegalMoves, type Tether } from './legal-moves';
import { OverlapMoves, type Penalties } from './overlap-moves';
import { PadMoves } from './pad-moves';
import { holdTemperature, type Stage, type Tally, totalOf } from './schedule';
import { shoreOf } from './shore';
import { Wires } from './wires';

/** Some moves at one temperature, in one band. All else stands still. */
export interface Round {
  readonly problem: PlacementProblem;
  readonly placement: Placement;
  readonly band: Band;
  readonly stage: Stage;
  /** Each sweep tries one move for each cell. */
  readonly sweeps: number;
  readonly seed: number;
  /** Pads that float keep their slots, which grow stale until they are assigned again. */
  readonly pads: 'stay' | 'move' | 'float';
  /** With them cells may overlap. Without, the placement must be legal, and stays so. */
  readonly penalties?: Penalties;
  /** Only for a legal placement. */
  readonly tether?: Tether;
}

export interface RoundResult {
  readonly placement: Placement;
  /** Of the cells' moves. */
  readonly tally: Tally;
}

export function annealBand(round: Round, budget: Budget): RoundResult {
  const { problem, placement, band, stage, sweeps, pads, penalties, tether } = round;
  // Setting up costs about a sweep, however few cells may move.
  budget.spend(problem.cellCount);
  const random = new Random(round.seed);
  const wires = new Wires(problem, placement, pads === 'float' ? shoreOf(problem) : undefined);
  const floor = new Floor(problem, placement, band, wires, tether?.mobility);
  const cellMoves = penalties
    ? new OverlapMoves(problem.core, floor, wires, penalties)
    : new LegalMoves(problem, floor, wires, tether);
  const padMoves = pads === 'move' ? new PadMoves(problem, placement, band, wires) : undefined;
  const tallies = Array.from({ length: sweeps }, () => {
    if (padMoves) holdTemperature(padMoves, stage, padMoves.pads.length, random, budget);
    return holdTemperature(cellMoves, stage, floor.mobile.length, random, budget);
  });
  const result = copyOf(placement);
  floor.writeTo(result);
  padMoves?.writeTo(result);
  return { placement: result, tally: totalOf(tallies) };
}
