import type { Moves } from '../../annealer';
import { NONE } from '../../netlist/circuit';
import type { Random } from '../../random';
import type { NetCosts } from './net-costs';
import type { Territories } from './territories';

/** Gives a lifted cluster its bins, at or round a first one. They are 8-connected. */
export interface Shaper {
  shape(cluster: number, first: number, overlapPrice: number): void;
}

/** How often a cluster that lands on another changes places with it. */
const SWAPS = 0.5;

/** Moves one cluster, or swaps two, and shapes them anew. They pay for wires, lateness and overlap. */
export class ClusterMoves implements Moves {
  /** Of one pair of clusters on one bin, in µm. */
  overlapPrice = 0;
  /** The sum of the nets' costs. */
  wireCost = 0;
  private readonly costs: Float64Array;
  /** The nets of the move under way, and what they would cost after it. */
  private readonly touched: Int32Array;
  private readonly trialCosts: Float64Array;
  private readonly touchedBy: Int32Array;
  private touchedCount = 0;
  private moveCount = 0;
  private readonly formerBins: Int32Array;

  constructor(
    private readonly territories: Territories,
    private readonly shaper: Shaper,
    private readonly netCosts: NetCosts,
  ) {
    const { netCount } = territories.graph;
    this.costs = new Float64Array(netCount);
    this.trialCosts = new Float64Array(netCount);
    this.touched = new Int32Array(netCount);
    this.touchedBy = new Int32Array(netCount);
    this.formerBins = territories.binOfPoint.slice();
    this.priceAllNets();
  }

  /** Needed after anything but a move has changed the territories. */
  priceAllNets(): void {
    this.costs.forEach((_, net) => (this.costs[net] = this.netCosts.costOf(net)));
    this.wireCost = this.costs.reduce((sum, cost) => sum + cost, 0);
  }

  attempt(range: number, allowance: number, random: Random): boolean {
    const { territories } = this;
    const { bins, centres, owners, overlap } = territories;
    const cluster = random.below(territories.clusterCount);
    const goal = bins.nearestTo(
      centres.x[cluster] + range * (2 * random.fraction() - 1),
      centres.y[cluster] + range * (2 * random.fraction() - 1),
    );
    const other = owners[goal] !== cluster && random.fraction() < SWAPS ? owners[goal] : NONE;
    this.moveCount++;
    this.touchedCount = 0;
    this.pickUp(cluster);
    if (other === NONE) this.putDown(cluster, goal);
    else {
      const origin = territories.centralBinOf(cluster);
      this.pickUp(other);
      this.putDown(cluster, territories.centralBinOf(other));
      this.putDown(other, origin);
    }
    if (this.commitWithin(allowance - this.overlapPrice * (territories.overlap - overlap)))
      return true;
    this.putBack(cluster);
    if (other !== NONE) this.putBack(other);
    return false;
  }

  private pickUp(cluster: number): void {
    const { cellStart, cellNets } = this.territories.graph;
    this.copyBins(cluster, this.territories.binOfPoint, this.formerBins);
    this.territories.lift(cluster);
    for (let pin = cellStart[cluster]; pin < cellStart[cluster + 1]; pin++) {
      const net = cellNets[pin];
      if (this.touchedBy[net] !== this.moveCount) this.touched[this.touchedCount++] = net;
      this.touchedBy[net] = this.moveCount;
    }
  }

  private putDown(cluster: number, bin: number): void {
    this.shaper.shape(cluster, bin, this.overlapPrice);
    this.territories.lay(cluster);
  }

  private putBack(cluster: number): void {
    this.territories.lift(cluster);
    this.copyBins(cluster, this.formerBins, this.territories.binOfPoint);
    this.territories.lay(cluster);
  }

  private copyBins(cluster: number, from: Int32Array, to: Int32Array): void {
    const { start } = this.territories;
    for (let point = start[cluster]; point < start[cluster + 1]; point++) to[point] = from[point];
  }

  /** Keeps the touched nets' new costs if they rise by less than `allowance`. */
  private commitWithin(allowance: number): boolean {
    const { touched, touchedCount, costs, trialCosts } = this;
    let rise = 0;
    for (let index = 0; index < touchedCount; index++) rise -= costs[touched[index]];
    for (let index = 0; index < touchedCount && rise < allowance; index++) {
      rise += trialCosts[index] = this.netCosts.costOf(touched[index]);
    }
    if (rise >= allowance) return false;
    for (let index = 0; index < touchedCount; index++) costs[touched[index]] = trialCosts[index];
    this.wireCost += rise;
    return true;
  }
}
