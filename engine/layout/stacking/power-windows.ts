import { pitchOf } from '../annealing/scales';
import { outlineOf, type Rectangle } from '../problem';
import { within } from '../quadratic/density';
import type { StackedPlacement, StackingInput } from './placement';

/** The side of a bin, in mean cells. A window is two bins each way. */
const BIN_SIDE = 3;
const WALL = 1e-9;
/** A moment that falls below this share of what it has been is mostly rounding, and is counted again. */
const TRUSTED_SHARE = 1e-4;

/**
 * The power in each *window* of each layer: overlapping squares of about 36 cells. A cell counts
 * where its centre is.
 */
export class PowerWindows {
  /** In each layer. */
  readonly count: number;
  /** The bin of each cell, over all layers. */
  readonly bins: Int32Array;
  /** As shares of the power of the mean window. */
  private readonly sums: Float64Array;
  private readonly shares: Float64Array;
  /** For each layer, the sum of the 16th powers of its windows. */
  private readonly moments: Float64Array;
  private readonly highest: Float64Array;
  private readonly outline: Rectangle;
  private readonly columns: number;
  private readonly rows: number;

  constructor({ problem, stack, powers }: StackingInput, { x, y, layer }: StackedPlacement) {
    const { left, right, bottom, top } = (this.outline = outlineOf(problem.core));
    const roomOfCell = ((right - left) * (top - bottom) * stack.layers) / problem.cellCount;
    const side = BIN_SIDE * Math.max(pitchOf(problem), Math.sqrt(roomOfCell));
    this.columns = Math.max(2, Math.round((right - left) / side));
    this.rows = Math.max(2, Math.round((top - bottom) / side));
    this.count = this.columns * this.rows;
    const total = powers.reduce((sum, power) => sum + power, 0);
    this.shares = powers.map((power) => (power * this.count * stack.layers) / (4 * total));
    this.sums = new Float64Array(this.count * stack.layers);
    this.moments = new Float64Array(stack.layers);
    this.highest = new Float64Array(stack.layers);
    this.bins = Int32Array.from(powers, (_, cell) => this.binAt(x[cell], y[cell], layer[cell]));
    this.bins.forEach((bin, cell) => this.add(bin, this.shares[cell]));
  }

  binAt(x: number, y: number, layer: number): number {
    const { columns, rows } = this;
    const { left, right, bottom, top } = this.outline;
    // A centre on the wall between two bins must fall the same way however it was rounded.
    const column = within(((x - left) / (right - left)) * columns + WALL, 0, columns - 1) | 0;
    const row = within(((y - bottom) / (top - bottom)) * rows + WALL, 0, rows - 1) | 0;
    return (layer * rows + row) * columns + column;
  }

  move(cell: number, bin: number): void {
    this.add(this.bins[cell], -this.shares[cell]);
    this.add(bin, this.shares[cell]);
    this.bins[cell] = bin;
  }

  /** A window is named by its lower left bin. */
  hottestIn(layer: number): number {
    let hottest = layer * this.count;
    for (let window = hottest; window < (layer + 1) * this.count; window++)
      if (this.sums[window] > this.sums[hottest]) hottest = window;
    return hottest;
  }

  holds(window: number, cell: number): boolean {
    const offset = this.bins[cell] - window;
    return offset === 0 || offset === 1 || offset === this.columns || offset === this.columns + 1;
  }

  peakOf(layer: number): number {
    return this.sums[this.hottestIn(layer)];
  }

  /** A little above the peak, and lowered by a move out of any window that is nearly as hot. */
  softPeakOf(layer: number): number {
    return Math.sqrt(Math.sqrt(Math.sqrt(Math.sqrt(this.moments[layer]))));
  }

  private add(bin: number, share: number): void {
    const { sums, columns, rows } = this;
    const layer = (bin / this.count) | 0;
    const column = bin % columns;
    const row = ((bin / columns) | 0) - layer * rows;
    for (let up = Math.max(0, row - 1); up <= row && up < rows - 1; up++) {
      for (
        let across = Math.max(0, column - 1);
        across <= column && across < columns - 1;
        across++
      ) {
        const window = (layer * rows + up) * columns + across;
        this.moments[layer] += sixteenth(sums[window] + share) - sixteenth(sums[window]);
        sums[window] += share;
      }
    }
    if (this.moments[layer] > this.highest[layer]) this.highest[layer] = this.moments[layer];
    else if (this.moments[layer] < TRUSTED_SHARE * this.highest[layer]) this.recount(layer);
  }

  private recount(layer: number): void {
    const own = this.sums.subarray(layer * this.count, (layer + 1) * this.count);
    this.moments[layer] = own.reduce((moment, sum) => moment + sixteenth(sum), 0);
    this.highest[layer] = this.moments[layer];
  }
}

function sixteenth(value: number): number {
  const square = value * value;
  const fourth = square * square;
  const eighth = fourth * fourth;
  return eighth * eighth;
}
