import type { Budget } from '../../budget';
import { Random } from '../../random';
import { copyOf, type Placement, type PlacementProblem } from '../problem';
import type { Band } from './band';
import { Floor } from './floor';
import { LegalMoves, type Tether } from './legal-moves';
import { PadMoves } from './pad-moves';
import { holdTemperature, type Stage, type Tally } from './schedule';
import { Wires } from './wires';

/** Some moves at one temperature, in one band. All else stands still. */
export interface Round {
  readonly problem: PlacementProblem;
  readonly placement: Placement;
  readonly band: Band;
  readonly stage: Stage;
  /** Each sweep tries as many moves as there are cells. */
  readonly sweeps: number;
  readonly seed: number;
  readonly movesPads: boolean;
  readonly tether?: Tether;
}

export interface RoundResult {
  readonly placement: Placement;
  /** Of the cells' moves. */
  readonly tally: Tally;
}

export function annealBand(round: Round, budget: Budget): RoundResult {
  const { problem, placement, band, stage, sweeps, tether } = round;
  const random = new Random(round.seed);
  const wires = new Wires(problem, placement);
  const floor = new Floor(problem, placement, band, wires, tether?.mobility);
  const cellMoves = new LegalMoves(problem, floor, wires, tether);
  const padMoves = round.movesPads ? new PadMoves(problem, placement, band, wires) : undefined;
  const tally = { tried: 0, accepted: 0 };
  for (let sweep = 0; sweep < sweeps; sweep++) {
    const { tried, accepted } = holdTemperature(
      cellMoves,
      stage,
      floor.cells.length,
      random,
      budget,
    );
    tally.tried += tried;
    tally.accepted += accepted;
    if (padMoves)
      holdTemperature(
        padMoves,
        stage,
        padMoves.pads.length >> 1 || padMoves.pads.length,
        random,
        budget,
      );
  }
  const result = copyOf(placement);
  floor.writeTo(result);
  padMoves?.writeTo(result);
  return { placement: result, tally };
}
