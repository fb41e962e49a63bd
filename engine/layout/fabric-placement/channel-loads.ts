import { levelsOver } from '../fabric/hierarchy';

/** A wire's price is 1, and more by this much in a leaf's channel that is as full as the fullest. */
const SURCHARGE = 8;
/** The surcharge goes with this power of the fullness, so it spares channels with room. */
const STEEPNESS = 12;
/** It grows so with each level: many blocks must move to relieve a high channel. */
const SURCHARGE_GROWTH = 2 ** 0.75;

/**
 * The nets in each channel of a binary tree, and what they cost. The fullest channel decides the
 * width, and by wire alone the blocks would crowd into a part of the tree.
 */
export class ChannelLoads {
  /** By level, from the leaves, and by subtree. */
  private readonly loads: Int32Array[];
  /** A channel costs its load, and its level's scale times the power of its load. */
  private readonly scales: Float64Array;
  private readonly powers: Float64Array;

  /** `tracks` has each level's share of the channel width. `nets` has the rising leaves of each. */
  constructor(
    private readonly tracks: readonly number[],
    nets: readonly Int32Array[],
  ) {
    this.loads = tracks.map((_, level) => new Int32Array(2 ** (tracks.length - level)));
    this.scales = new Float64Array(tracks.length);
    this.powers = new Float64Array(nets.length + 1).map((_, load) => load ** (STEEPNESS + 1));
    for (const leaves of nets) this.addNet(leaves);
    this.reprice();
  }

  /** Takes the fullest channel of the moment as the measure. */
  reprice(): void {
    const { loads, tracks } = this;
    const widths = loads.map(
      (own, level) => own.reduce((most, load) => Math.max(most, load)) / tracks[level],
    );
    const width = Math.max(1, ...widths);
    tracks.forEach((share, level) => {
      const surcharge = SURCHARGE * SURCHARGE_GROWTH ** level;
      this.scales[level] = surcharge / (STEEPNESS + 1) / (share * width) ** STEEPNESS;
    });
  }

  /** If the loads of the lowest `levels` channels above a leaf changed by so much each. */
  riseAbove(leaf: number, levels: number, changes: Int32Array): number {
    const { loads, scales, powers } = this;
    let rise = 0;
    for (let level = 0; level < levels; level++) {
      const load = loads[level][leaf >> level];
      rise += changes[level] + scales[level] * (powers[load + changes[level]] - powers[load]);
    }
    return rise;
  }

  changeAbove(leaf: number, levels: number, changes: Int32Array): void {
    for (let level = 0; level < levels; level++) this.loads[level][leaf >> level] += changes[level];
  }

  private addNet(leaves: Int32Array): void {
    const spanned = levelsOver(leaves[0], leaves[leaves.length - 1]);
    leaves.forEach((leaf, rank) => {
      const levels = rank === 0 ? spanned : levelsOver(leaves[rank - 1], leaf);
      for (let level = 0; level < levels; level++) this.loads[level][leaf >> level]++;
    });
  }
}
