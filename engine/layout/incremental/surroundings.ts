import type { Hypergraph } from '../partition/hypergraph';
import type { Placement } from '../problem';

/** A larger net spans so much that one object does not change its length. */
const LARGEST_PULLING_NET = 40;
/** Of an object with more nets, the first tell well enough where it belongs. */
const MOST_NETS = 32;

/** The stretches that an object's nets span without it, along one axis. */
class Spans {
  /** Both ends of each, in order. */
  private readonly ends = new Float64Array(2 * MOST_NETS);
  count = 0;

  add(low: number, high: number): void {
    this.insert(low, 2 * this.count);
    this.insert(high, 2 * this.count + 1);
    this.count++;
  }

  /** The middle of the stretch in which the nets are shortest. */
  get best(): number {
    return (this.ends[this.count - 1] + this.ends[this.count]) / 2;
  }

  /** How much longer the nets are with the object here than in its best place. */
  excessAt(position: number): number {
    const { ends, count } = this;
    let excess = 0;
    for (let end = count - 1; end >= 0 && ends[end] > position; end--)
      excess += ends[end] - position;
    for (let end = count; end < 2 * count && ends[end] < position; end++)
      excess += position - ends[end];
    return excess;
  }

  private insert(end: number, place: number): void {
    const { ends } = this;
    for (; place > 0 && ends[place - 1] > end; place--) ends[place] = ends[place - 1];
    ends[place] = end;
  }
}

/** The boxes round an object's neighbours, net by net. An object whose `x` is `NaN` is in none. */
export class Surroundings {
  readonly across = new Spans();
  readonly up = new Spans();

  constructor(
    private readonly graph: Hypergraph,
    private readonly placement: Placement,
  ) {}

  get isEmpty(): boolean {
    return this.across.count === 0;
  }

  /** Turns to another object. */
  lookRound(object: number): void {
    const { cellStart, cellNets } = this.graph;
    this.across.count = this.up.count = 0;
    const end = Math.min(cellStart[object + 1], cellStart[object] + MOST_NETS);
    for (let pin = cellStart[object]; pin < end; pin++) this.addNet(cellNets[pin], object);
  }

  /** How much shorter an object's wires would be in its best place. */
  strainOf(object: number): number {
    const { x, y } = this.placement;
    this.lookRound(object);
    return this.across.excessAt(x[object]) + this.up.excessAt(y[object]);
  }

  private addNet(net: number, object: number): void {
    const { netStart, netCells } = this.graph;
    const { x, y } = this.placement;
    const end = netStart[net + 1];
    if (end - netStart[net] > LARGEST_PULLING_NET) return;
    let left = Infinity;
    let right = -Infinity;
    let bottom = Infinity;
    let top = -Infinity;
    for (let pin = netStart[net]; pin < end; pin++) {
      const other = netCells[pin];
      if (other === object || Number.isNaN(x[other])) continue;
      if (x[other] < left) left = x[other];
      if (x[other] > right) right = x[other];
      if (y[other] < bottom) bottom = y[other];
      if (y[other] > top) top = y[other];
    }
    if (left > right) return;
    this.across.add(left, right);
    this.up.add(bottom, top);
  }
}
