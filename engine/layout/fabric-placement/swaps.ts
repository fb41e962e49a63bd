import type { Moves } from '../../annealer';
import type { Random } from '../../random';
import type { Fabric } from '../fabric/fabric';
import { NO_SITE } from './steps';
import type { Targets } from './targets';
import { NO_BLOCK, type WireCost } from './wire-cost';

/** By distance. */
export interface MoveCounts {
  readonly tried: Float64Array;
  readonly accepted: Float64Array;
}

/** Moves a block to another site of its type, and whatever block is there to its own. */
export class Swaps implements Moves {
  /** For each type of site, since `forget`. */
  readonly counts: readonly MoveCounts[];
  private readonly occupants: Int32Array;
  private readonly types: Fabric['types'];

  /** `sites` is changed in place. */
  constructor(
    private readonly sites: Int32Array,
    { siteCount, types }: Fabric,
    private readonly movable: Int32Array,
    private readonly targets: Targets,
    private readonly cost: WireCost,
  ) {
    this.types = types;
    this.occupants = new Int32Array(siteCount).fill(NO_BLOCK);
    sites.forEach((site, block) => (this.occupants[site] = block));
    const none = (): Float64Array => new Float64Array(targets.distances.largest + 1);
    this.counts = Array.from({ length: targets.typeCount }, () => ({
      tried: none(),
      accepted: none(),
    }));
  }

  /** The range is in the targets' weights. */
  attempt(_range: number, allowance: number, random: Random): boolean {
    const { sites, occupants, movable, targets, cost } = this;
    const block = movable[(random.fraction() * movable.length) | 0];
    const from = sites[block];
    const to = targets.draw(from, random);
    if (to === NO_SITE) return false;
    const other = occupants[to];
    const counts = this.counts[this.types[from]];
    counts.tried[targets.distance]++;
    if (cost.riseOf(block, other, from, to) >= allowance) return false;
    counts.accepted[targets.distance]++;
    cost.swap(block, other, from, to);
    sites[block] = to;
    occupants[to] = block;
    occupants[from] = other;
    if (other !== NO_BLOCK) sites[other] = from;
    return true;
  }

  forget(): void {
    for (const { tried, accepted } of this.counts) {
      tried.fill(0);
      accepted.fill(0);
    }
  }
}
