import type { Random } from '../../random';
import type { Moves } from '../annealing/schedule';
import { NO_SITE } from './steps';
import type { Targets } from './targets';
import { NO_BLOCK, type WireCost } from './wire-cost';

/** Moves a block to another site of its type, and whatever block is there to its own. */
export class Swaps implements Moves {
  /** The moves tried and accepted since `forget`, by distance. */
  readonly tried: Float64Array;
  readonly accepted: Float64Array;
  /** The sum of the rises of all moves made. */
  rise = 0;
  private readonly occupants: Int32Array;

  /** `sites` is changed in place. */
  constructor(
    private readonly sites: Int32Array,
    siteCount: number,
    private readonly movable: Int32Array,
    private readonly targets: Targets,
    private readonly cost: WireCost,
  ) {
    this.occupants = new Int32Array(siteCount).fill(NO_BLOCK);
    sites.forEach((site, block) => (this.occupants[site] = block));
    this.tried = new Float64Array(targets.distances.largest + 1);
    this.accepted = this.tried.slice();
  }

  /** The range is in the targets' weights. */
  attempt(_range: number, allowance: number, random: Random): boolean {
    const { sites, occupants, movable, targets, cost } = this;
    const block = movable[(random.fraction() * movable.length) | 0];
    const from = sites[block];
    const to = targets.draw(from, random);
    if (to === NO_SITE) return false;
    const other = occupants[to];
    const rise = cost.riseOf(block, other, from, to);
    this.tried[targets.distance]++;
    if (rise >= allowance) return false;
    this.accepted[targets.distance]++;
    this.rise += rise;
    cost.swap(block, other, from, to);
    sites[block] = to;
    occupants[to] = block;
    occupants[from] = other;
    if (other !== NO_BLOCK) sites[other] = from;
    return true;
  }

  forget(): void {
    this.tried.fill(0);
    this.accepted.fill(0);
  }
}
