import type { Budget } from '../../budget';
import type { Placement } from '../problem';
import type { Proximities } from './proximity-weights';

/** Smaller gains, in a cost of weights times squared µm, are rounding. */
const LEAST_GAIN = 1e-9;

/**
 * Pads on a ring of seats, with the sum of their weighted squared distances as the cost. Each pad
 * keeps the weighted sum of the others' positions, which prices a swap in constant time.
 */
export class Seating {
  readonly padOfSeat: Int32Array;
  private readonly totalWeights: Float64Array;
  private readonly momentsX: Float64Array;
  private readonly momentsY: Float64Array;

  constructor(
    private readonly proximities: Proximities,
    private readonly seats: Placement,
    private readonly seatOfPad: Int32Array,
    readonly movableCount: number,
  ) {
    const { count, weights } = proximities;
    this.padOfSeat = new Int32Array(movableCount);
    this.totalWeights = new Float64Array(movableCount);
    this.momentsX = new Float64Array(movableCount);
    this.momentsY = new Float64Array(movableCount);
    for (let pad = 0; pad < movableCount; pad++) {
      this.padOfSeat[seatOfPad[pad]] = pad;
      for (let other = 0; other < count; other++) {
        const weight = weights[pad * count + other];
        this.totalWeights[pad] += weight;
        this.momentsX[pad] += weight * seats.x[seatOfPad[other]];
        this.momentsY[pad] += weight * seats.y[seatOfPad[other]];
      }
    }
  }

  /** Swaps the pads on two seats if that lowers the cost. */
  trySwap(seat: number, other: number, budget: Budget): boolean {
    if (this.changeBySwap(seat, other) > -LEAST_GAIN) return false;
    this.swap(seat, other);
    budget.spend(this.movableCount);
    return true;
  }

  /** Moves a pad next to another if that lowers the cost. Those on the shorter way shift by a seat. */
  tryBeside(pad: number, goal: number, budget: Budget): void {
    const { movableCount: count, seatOfPad } = this;
    const ahead = (seatOfPad[goal] - seatOfPad[pad] + count) % count;
    const step = 2 * ahead <= count ? 1 : count - 1;
    const swapCount = Math.min(ahead, count - ahead) - 1;
    let change = 0;
    for (let swap = 0; swap < swapCount; swap++) {
      const next = (seatOfPad[pad] + step) % count;
      change += this.changeBySwap(seatOfPad[pad], next);
      this.swap(seatOfPad[pad], next);
    }
    budget.spend(2 * swapCount * count);
    if (change < -LEAST_GAIN) return;
    for (let swap = 0; swap < swapCount; swap++) {
      this.swap(seatOfPad[pad], (seatOfPad[pad] + count - step) % count);
    }
  }

  changeBySwap(seat: number, other: number): number {
    const { totalWeights, momentsX, momentsY } = this;
    const { x, y } = this.seats;
    const first = this.padOfSeat[seat];
    const second = this.padOfSeat[other];
    const across = x[other] - x[seat];
    const up = y[other] - y[seat];
    const outward = across * (x[other] + x[seat]) + up * (y[other] + y[seat]);
    const mutual = this.proximities.weights[first * this.proximities.count + second];
    return (
      (totalWeights[first] - totalWeights[second]) * outward -
      2 * across * (momentsX[first] - momentsX[second]) -
      2 * up * (momentsY[first] - momentsY[second]) +
      2 * mutual * (across * across + up * up)
    );
  }

  swap(seat: number, other: number): void {
    const { padOfSeat, seatOfPad, momentsX, momentsY, seats } = this;
    const { count, weights } = this.proximities;
    const first = padOfSeat[seat];
    const second = padOfSeat[other];
    const across = seats.x[other] - seats.x[seat];
    const up = seats.y[other] - seats.y[seat];
    for (let pad = 0; pad < this.movableCount; pad++) {
      const weight = weights[first * count + pad] - weights[second * count + pad];
      momentsX[pad] += weight * across;
      momentsY[pad] += weight * up;
    }
    padOfSeat[(seatOfPad[first] = other)] = first;
    padOfSeat[(seatOfPad[second] = seat)] = second;
  }
}
