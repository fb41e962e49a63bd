import { NONE } from '../../netlist/circuit';
import { Refiner } from './refiner';

/** A pass gives up after this many moves in a row without a new best, or fewer in a small graph. */
const MOST_FRUITLESS_MOVES = 100;

/**
 * Moves one cell at a time (Fiduccia and Mattheyses, "A linear-time heuristic for improving network
 * partitions").
 */
export class FiducciaMattheyses extends Refiner {
  protected readonly mostPasses = 4;

  step(): boolean {
    const cell = this.chooseCell();
    if (cell !== NONE) this.move(cell);
    return cell !== NONE;
  }

  protected patience(): number {
    return Math.min(MOST_FRUITLESS_MOVES, 3 + (this.graph.cellCount >> 3));
  }

  /** The fuller side may always give a cell, or a tight balance would allow no move at all. */
  private chooseCell(): number {
    const { buckets, overloads, fullerSide } = this;
    const first = buckets.best(fullerSide);
    const second = buckets.best(1 - fullerSide);
    if (second === NONE || overloads[fullerSide] + this.graph.cellWeights[second] > 0) return first;
    return first === NONE || buckets.gains[second] > buckets.gains[first] ? second : first;
  }
}
