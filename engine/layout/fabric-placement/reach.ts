import type { Schedule, Stage, Tally } from '../../annealer';
import { type Fabric, LOGIC_SITE, type SiteDistances } from '../fabric/fabric';
import { type Falloff, falloffOf } from './falloff';
import type { FabricMoves } from './placement';
import type { MoveCounts } from './swaps';

/** Lam and Delosme found that an annealing gets on fastest when it accepts this share of its moves. */
export const ACCEPTANCE = 0.44;

/** How far moves go as an annealing cools. */
export interface Reach {
  readonly distances: SiteDistances;
  /** For logic blocks: the exponent, or the window's range. */
  readonly setting: number;
  weightOf(distance: number, type: number): number;
  /** For the next stage, after the moves of the last, which are counted for each type of site. */
  adapt(stage: Stage, counts: readonly MoveCounts[]): void;
}

export const reachOf = (fabric: Fabric, moves: FabricMoves, distances: SiteDistances): Reach =>
  moves === 'weighted'
    ? new WeightedReach(distances, falloffOf(fabric))
    : new WindowReach(fabric, distances);

/**
 * Eguro, Hauck and Sharma, "Architecture-adaptive range limit windowing for simulated annealing FPGA
 * placement": a site has the weight 1 / distance^M. Each type has its own M, since one M takes pads,
 * which lie along a line, less far than it takes blocks that fill a plane.
 */
class WeightedReach implements Reach {
  private exponents: readonly number[] = [];

  constructor(
    readonly distances: SiteDistances,
    private readonly falloff: Falloff,
  ) {}

  get setting(): number {
    return this.exponents.at(LOGIC_SITE) ?? 0;
  }

  weightOf(distance: number, type: number): number {
    return this.falloff.baseOf(distance) ** -(this.exponents.at(type) ?? 0);
  }

  adapt(_stage: Stage, counts: readonly MoveCounts[]): void {
    this.exponents = counts.map((own, type) =>
      nextExponentOf(this.exponents.at(type) ?? 0, own, this.falloff),
    );
  }
}

/** The one that would have held the acceptance, to judge by the moves that the `last` gave at each distance. */
function nextExponentOf(
  last: number,
  { tried, accepted }: MoveCounts,
  { baseOf, mostExponent, mostChange }: Falloff,
): number {
  const reweighed = (counts: Float64Array, exponent: number): number =>
    counts.reduce((sum, count, distance) => sum + count * baseOf(distance) ** (last - exponent), 0);
  let low = Math.max(0, last - mostChange);
  let high = Math.min(mostExponent, last + mostChange);
  while (high - low > 0.01) {
    const middle = (low + high) / 2;
    if (reweighed(accepted, middle) < ACCEPTANCE * reweighed(tried, middle)) low = middle;
    else high = middle;
  }
  return low;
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

/** The range grows by the share of moves accepted beyond the aim, and shrinks by that short of it. */
export function classicRangeAfter(schedule: Schedule, { range }: Stage, tally: Tally): number {
  const factor = 1 - schedule.acceptance + tally.accepted / Math.max(1, tally.tried);
  return Math.max(schedule.leastRange, Math.min(schedule.mostRange, range * factor));
}

const squareDistancesOf = ({ x, y, width, height }: Fabric): SiteDistances => ({
  largest: Math.max(width, height),
  between: (one, other) => Math.max(Math.abs(x[one] - x[other]), Math.abs(y[one] - y[other])),
});
