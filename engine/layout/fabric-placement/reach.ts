import type { Stage } from '../annealing/schedule';
import type { Fabric, SiteDistances } from '../fabric/fabric';
import type { FabricMoves } from './placement';
import type { Swaps } from './swaps';

/** Lam and Delosme found that an annealing gets on fastest when it accepts this share of its moves. */
export const ACCEPTANCE = 0.44;

const MOST_EXPONENT = 6;
/** A way from pin to pin has one switch more than it has wires, and its distance counts the switches. */
const END_EDGES = 1;
/** The counts say little of distances that were seldom tried, so the exponent changes by steps. */
const MOST_EXPONENT_CHANGE = 1;

/** How far moves go as an annealing cools. */
export interface Reach {
  readonly distances: SiteDistances;
  /** The exponent, or the window's range. */
  readonly setting: number;
  weightOf(distance: number): number;
  /** For the next stage, after the moves of the last. */
  adapt(stage: Stage, counts: Pick<Swaps, 'tried' | 'accepted'>): void;
}

export const reachOf = (fabric: Fabric, moves: FabricMoves, distances: SiteDistances): Reach =>
  moves === 'weighted' ? new WeightedReach(distances) : new WindowReach(fabric, distances);

/**
 * Eguro, Hauck and Sharma, "Architecture-adaptive range limit windowing for simulated annealing FPGA
 * placement": a site has the weight 1 / distance^M, with the M that would have held the acceptance at the last temperature.
 */
class WeightedReach implements Reach {
  setting = 0;

  constructor(readonly distances: SiteDistances) {}

  weightOf(distance: number): number {
    return (distance + END_EDGES) ** -this.setting;
  }

  adapt(_stage: Stage, { tried, accepted }: Pick<Swaps, 'tried' | 'accepted'>): void {
    const last = this.setting;
    const reweighed = (counts: Float64Array, exponent: number): number =>
      counts.reduce(
        (sum, count, distance) => sum + count * (distance + END_EDGES) ** (last - exponent),
        0,
      );
    let low = Math.max(0, last - MOST_EXPONENT_CHANGE);
    let high = Math.min(MOST_EXPONENT, last + MOST_EXPONENT_CHANGE);
    while (high - low > 0.01) {
      const middle = (low + high) / 2;
      if (reweighed(accepted, middle) < ACCEPTANCE * reweighed(tried, middle)) low = middle;
      else high = middle;
    }
    this.setting = low;
  }
}

/** Betz and Rose's window: a square on an island, and elsewhere the sites within a distance. */
class WindowReach implements Reach {
  readonly distances: SiteDistances;
  setting: number;

  constructor(fabric: Fabric, distances: SiteDistances) {
    this.distances = fabric.description.kind === 'island' ? squareDistancesOf(fabric) : distances;
    this.setting = this.distances.largest;
  }

  weightOf(distance: number): number {
    return Number(distance <= this.setting);
  }

  adapt({ range }: Stage): void {
    this.setting = range;
  }
}

const squareDistancesOf = ({ x, y, width, height }: Fabric): SiteDistances => ({
  largest: Math.max(width, height),
  between: (one, other) => Math.max(Math.abs(x[one] - x[other]), Math.abs(y[one] - y[other])),
});
