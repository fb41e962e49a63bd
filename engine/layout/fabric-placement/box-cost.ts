import type { Hypergraph } from '../partition/hypergraph';
import { BlockNets, NO_BLOCK, type WireCost } from './wire-cost';

const MOST_SMALL_SIZE = 12;

/**
 * A point is one word: x in the low 15 bits and y in the next 15. The top bit of each is kept clear
 * to catch a borrow, so both coordinates are compared at once and without a branch.
 */
const enum Point {
  Shift = 15,
  X = 0x3fff,
  Guards = 0x2000_4000,
  Diagonal = 0x8001,
  Most = 0x1fff_bfff,
}

/** In each coordinate, by how much `one` exceeds `other`, or 0. */
function excessOf(one: number, other: number): number {
  const difference = ((one | Point.Guards) - other) | 0;
  const kept = difference & Point.Guards;
  return difference & (kept - (kept >> (Point.Shift - 1)));
}

/** By how much a box's half-perimeter grows to take in a point. */
function reachOf(low: number, high: number, point: number): number {
  const reach = excessOf(low, point) | excessOf(point, high);
  return (reach & Point.X) + (reach >> Point.Shift);
}

/** Within the box, and on none of its edges. */
function isInside(low: number, high: number, point: number): boolean {
  const above = (point | Point.Guards) - low - Point.Diagonal;
  const below = (high | Point.Guards) - point - Point.Diagonal;
  return (above & below & Point.Guards) === Point.Guards;
}

/** The half-perimeters of the nets' bounding boxes, on sites with whole coordinates from 0. */
export class BoxCost implements WireCost {
  private readonly nets: BlockNets;
  private readonly sitePoints: Int32Array;
  private readonly points: Int32Array;
  /** Of each large net: the corners of its box, and how many blocks it has in each column and row. */
  private readonly lows: Int32Array;
  private readonly highs: Int32Array;
  private readonly counts: Int32Array;
  private readonly columns: number;
  private readonly lines: number;

  constructor(graph: Hypergraph, x: Int32Array, y: Int32Array, sites: Int32Array) {
    const { largeNets } = (this.nets = new BlockNets(graph, MOST_SMALL_SIZE));
    this.sitePoints = x.map((column, site) => column | (y[site] << Point.Shift));
    this.points = sites.map((site) => this.sitePoints[site]);
    this.columns = 1 + x.reduce((most, column) => Math.max(most, column), 0);
    this.lines = this.columns + 1 + y.reduce((most, row) => Math.max(most, row), 0);
    this.lows = new Int32Array(largeNets.length).fill(Point.Most);
    this.highs = new Int32Array(largeNets.length);
    this.counts = new Int32Array(largeNets.length * this.lines);
    largeNets.forEach((net, index) => {
      for (let pin = graph.netStart[net]; pin < graph.netStart[net + 1]; pin++) {
        this.enter(index, this.points[graph.netCells[pin]]);
      }
    });
  }

  riseOf(block: number, other: number, from: number, to: number): number {
    const start = this.sitePoints[from];
    const end = this.sitePoints[to];
    let rise = this.smallRiseOf(block, start, end) + this.largeRiseOf(block, other, start, end);
    if (other === NO_BLOCK) return rise;
    this.points[block] = end;
    rise += this.smallRiseOf(other, end, start) + this.largeRiseOf(other, block, end, start);
    this.points[block] = start;
    return rise;
  }

  swap(block: number, other: number, from: number, to: number): void {
    this.move(block, this.sitePoints[from], this.sitePoints[to]);
    if (other !== NO_BLOCK) this.move(other, this.sitePoints[to], this.sitePoints[from]);
  }

  private smallRiseOf(block: number, start: number, end: number): number {
    const { points } = this;
    const { small, smallStart } = this.nets;
    let rise = 0;
    for (let at = smallStart[block], last = smallStart[block + 1]; at < last;) {
      const next = (at + 1 + small[at]) | 0;
      let low = points[small[(at + 1) | 0]];
      let high = low;
      for (at = (at + 2) | 0; at < next; at++) {
        const point = points[small[at]];
        low = (low - excessOf(low, point)) | 0;
        high = (high + excessOf(point, high)) | 0;
      }
      rise = (rise + reachOf(low, high, end) - reachOf(low, high, start)) | 0;
    }
    return rise;
  }

  private largeRiseOf(block: number, partner: number, start: number, end: number): number {
    const { nets, lows, highs } = this;
    const { large, largeStart } = nets;
    let rise = 0;
    for (let at = largeStart[block], last = largeStart[block + 1]; at < last; at++) {
      const net = large[at];
      const low = lows[net];
      const high = highs[net];
      const growth = isInside(low, high, start)
        ? reachOf(low, high, end)
        : this.growthFromEdge(net, start, end);
      if (growth !== 0 && !nets.isOnLargeNet(partner, net)) rise += growth;
    }
    return rise;
  }

  private growthFromEdge(net: number, start: number, end: number): number {
    const low = this.cornerWithout(net, this.lows[net], start, 1);
    const high = this.cornerWithout(net, this.highs[net], start, -1);
    return reachOf(low, high, end) - reachOf(low, high, start);
  }

  /** Where a corner of a net's box would be without the block at `point`. */
  private cornerWithout(net: number, corner: number, point: number, inward: number): number {
    const apart = corner ^ point;
    if ((apart & Point.X) === 0) {
      corner += this.retreatOf(net * this.lines + (point & Point.X), inward);
    }
    if (apart >> Point.Shift === 0) {
      corner +=
        this.retreatOf(net * this.lines + this.columns + (point >> Point.Shift), inward) <<
        Point.Shift;
    }
    return corner;
  }

  /** How far an edge moves when it loses a block. */
  private retreatOf(line: number, inward: number): number {
    const { counts } = this;
    if (counts[line] > 1) return 0;
    let retreat = inward;
    while (counts[line + retreat] === 0) retreat += inward;
    return retreat;
  }

  private move(block: number, start: number, end: number): void {
    const { lows, highs } = this;
    const { large, largeStart } = this.nets;
    this.points[block] = end;
    for (let at = largeStart[block], last = largeStart[block + 1]; at < last; at++) {
      const net = large[at];
      lows[net] = this.cornerWithout(net, lows[net], start, 1);
      highs[net] = this.cornerWithout(net, highs[net], start, -1);
      this.count(net, start, -1);
      this.enter(net, end);
    }
  }

  private enter(net: number, point: number): void {
    this.lows[net] -= excessOf(this.lows[net], point);
    this.highs[net] += excessOf(point, this.highs[net]);
    this.count(net, point, 1);
  }

  private count(net: number, point: number, change: number): void {
    this.counts[net * this.lines + (point & Point.X)] += change;
    this.counts[net * this.lines + this.columns + (point >> Point.Shift)] += change;
  }
}
