import { holdTemperature, type Moves, type Stage, type Tally, totalOf } from '../../annealer';
import type { Budget } from '../../budget';
import { Random } from '../../random';
import { copyOf, type Placement, type PlacementProblem } from '../problem';
import type { Band } from './band';
import { Floor } from './floor';
import { LegalMoves } from './legal-moves';
import { OverlapMoves, type Penalties } from './overlap-moves';
import { PadMoves } from './pad-moves';
import { shoreOf } from './shore';
import { Wires } from './wires';

/** What may move: the cells of one band, and perhaps the pads beside it. All else stands still. */
interface Scope {
  readonly problem: PlacementProblem;
  readonly placement: Placement;
  readonly band: Band;
  /** Pads that float keep their slots, which grow stale until they are assigned again. */
  readonly pads: 'stay' | 'move' | 'float';
  /** With them cells may overlap. Without, the placement must be legal, and stays so. */
  readonly penalties?: Penalties;
}

/** Some sweeps at one temperature. */
export interface Round extends Scope {
  readonly stage: Stage;
  readonly sweeps: number;
  readonly seed: number;
}

export interface RoundResult {
  readonly placement: Placement;
  /** Of the cells' moves. */
  readonly tally: Tally;
}

export function annealBand(round: Round, budget: Budget): RoundResult {
  const annealer = new BandAnnealer(round, new Random(round.seed), budget);
  const tallies = Array.from({ length: round.sweeps }, () => annealer.sweep(round.stage));
  return { placement: annealer.placement(), tally: totalOf(tallies) };
}

/** Makes the moves of the annealing placer, of detailed placement and of the editor's refinement. */
export class BandAnnealer {
  private readonly start: Placement;
  private readonly floor: Floor;
  private readonly cellMoves: Moves;
  private readonly padMoves?: PadMoves;

  constructor(
    { problem, placement, band, pads, penalties }: Scope,
    private readonly random: Random,
    private readonly budget: Budget,
  ) {
    // Setting up costs about a sweep, however few cells may move.
    budget.spend(problem.cellCount);
    const wires = new Wires(problem, placement, pads === 'float' ? shoreOf(problem) : undefined);
    this.start = placement;
    this.floor = new Floor(problem, placement, band, wires);
    this.cellMoves = penalties
      ? new OverlapMoves(problem.core, this.floor, wires, penalties)
      : new LegalMoves(problem.core, this.floor, wires);
    if (pads === 'move') this.padMoves = new PadMoves(problem, placement, band, wires);
  }

  /** Tries one move for each pad and cell, and counts those of the cells. */
  sweep(stage: Stage): Tally {
    const { floor, cellMoves, padMoves, random, budget } = this;
    if (padMoves) holdTemperature(padMoves, stage, padMoves.pads.length, random, budget);
    return holdTemperature(cellMoves, stage, floor.mobile.length, random, budget);
  }

  placement(): Placement {
    const placement = copyOf(this.start);
    this.floor.writeTo(placement);
    this.padMoves?.writeTo(placement);
    return placement;
  }
}
