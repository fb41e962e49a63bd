import type { SiteDistances } from '../fabric/fabric';
import type { Hypergraph } from '../partition/hypergraph';
import { NO_BLOCK, type WireCost } from './wire-cost';

const MOST_SPANNED_SIZE = 8;

/** In a plane, a tree over `sinks` points grows as their root, and the star to them as their number. */
const starShareOf = (sinks: number): number => Math.sqrt(2 / sinks);

/**
 * Lengths by the distances of any routing graph. A small net costs its least spanning tree, and a
 * large one a share of the distances from its driver.
 */
export class DistanceCost implements WireCost {
  private readonly sites: Int32Array;
  /** The lengths of the small nets. */
  private readonly lengths: Float64Array;
  private readonly waiting = new Int32Array(MOST_SPANNED_SIZE);
  private readonly gaps = new Float64Array(MOST_SPANNED_SIZE);

  constructor(
    private readonly graph: Hypergraph,
    private readonly distances: SiteDistances,
    sites: Int32Array,
  ) {
    this.sites = sites.slice();
    this.lengths = Float64Array.from({ length: graph.netCount }, (_, net) =>
      this.isSmall(net) ? this.spanningLengthOf(net) : 0,
    );
  }

  riseOf(block: number, other: number, from: number, to: number): number {
    this.exchange(block, other, from, to);
    let rise = this.riseAt(block, other, from, to);
    if (other !== NO_BLOCK) rise += this.riseAt(other, block, to, from);
    this.exchange(block, other, to, from);
    return rise;
  }

  swap(block: number, other: number, from: number, to: number): void {
    this.exchange(block, other, from, to);
    this.measureNetsOf(block);
    if (other !== NO_BLOCK) this.measureNetsOf(other);
  }

  private exchange(block: number, other: number, from: number, to: number): void {
    this.sites[block] = to;
    if (other !== NO_BLOCK) this.sites[other] = from;
  }

  private isSmall(net: number): boolean {
    return this.graph.netStart[net + 1] - this.graph.netStart[net] <= MOST_SPANNED_SIZE;
  }

  private measureNetsOf(block: number): void {
    const { cellStart, cellNets } = this.graph;
    for (let pin = cellStart[block]; pin < cellStart[block + 1]; pin++) {
      const net = cellNets[pin];
      if (this.isSmall(net)) this.lengths[net] = this.spanningLengthOf(net);
    }
  }

  /** Of a block's nets, once it has changed places. A spanning tree through both blocks stays as it was. */
  private riseAt(block: number, partner: number, from: number, to: number): number {
    const { cellStart, cellNets } = this.graph;
    let rise = 0;
    for (let pin = cellStart[block]; pin < cellStart[block + 1]; pin++) {
      const net = cellNets[pin];
      rise += this.isSmall(net)
        ? this.spanningLengthOf(net) - this.lengths[net]
        : this.starRiseOf(net, block, partner, from, to);
    }
    return rise;
  }

  /** The way between the two blocks keeps its length, and the driver accounts for all ways if it moves. */
  private starRiseOf(
    net: number,
    block: number,
    partner: number,
    from: number,
    to: number,
  ): number {
    const { netStart, netCells } = this.graph;
    const first = netStart[net];
    const isDriver = netCells[first] === block;
    const end = isDriver ? netStart[net + 1] : first + 1;
    let rise = 0;
    for (let pin = isDriver ? first + 1 : first; pin < end; pin++) {
      if (netCells[pin] === partner) continue;
      const site = this.sites[netCells[pin]];
      rise += this.distances.between(site, to) - this.distances.between(site, from);
    }
    return rise * starShareOf(netStart[net + 1] - first - 1);
  }

  /** By Prim's method. */
  private spanningLengthOf(net: number): number {
    const { waiting, gaps, sites, distances } = this;
    const { netStart, netCells } = this.graph;
    let count = 0;
    for (let pin = netStart[net] + 1; pin < netStart[net + 1]; pin++) {
      waiting[count] = sites[netCells[pin]];
      gaps[count++] = Infinity;
    }
    let length = 0;
    for (let joined = sites[netCells[netStart[net]]]; count > 0;) {
      let nearest = 0;
      for (let index = 0; index < count; index++) {
        gaps[index] = Math.min(gaps[index], distances.between(joined, waiting[index]));
        if (gaps[index] < gaps[nearest]) nearest = index;
      }
      length += gaps[nearest];
      joined = waiting[nearest];
      waiting[nearest] = waiting[--count];
      gaps[nearest] = gaps[count];
    }
    return length;
  }
}
