import type { Placement, PlacementProblem } from '../problem';

/** A larger net spans so much that one object does not change its length. */
const LARGEST_PULLING_NET = 40;

/** The stretches that an object's nets span without it, along one axis. */
class Spans {
  readonly lows: number[] = [];
  readonly highs: number[] = [];

  /** The middle of the stretch in which the nets are shortest. */
  get best(): number {
    const ends = [...this.lows, ...this.highs].sort((first, second) => first - second);
    return (ends[this.lows.length - 1] + ends[this.lows.length]) / 2;
  }

  /** What an object at this position adds to the nets' lengths. */
  lengthAt(position: number): number {
    const { lows, highs } = this;
    let length = 0;
    for (let net = 0; net < lows.length; net++) {
      length += Math.max(0, lows[net] - position, position - highs[net]);
    }
    return length;
  }
}

/** The boxes round an object's neighbours, net by net. An object whose `x` is `NaN` is in none. */
export class Surroundings {
  readonly across = new Spans();
  readonly up = new Spans();

  constructor({ graph }: PlacementProblem, { x, y }: Placement, object: number) {
    const { cellStart, cellNets, netStart, netCells } = graph;
    for (let own = cellStart[object]; own < cellStart[object + 1]; own++) {
      const first = netStart[cellNets[own]];
      const end = netStart[cellNets[own] + 1];
      if (end - first > LARGEST_PULLING_NET) continue;
      let left = Infinity;
      let right = -Infinity;
      let bottom = Infinity;
      let top = -Infinity;
      for (let pin = first; pin < end; pin++) {
        const other = netCells[pin];
        if (other === object || Number.isNaN(x[other])) continue;
        left = Math.min(left, x[other]);
        right = Math.max(right, x[other]);
        bottom = Math.min(bottom, y[other]);
        top = Math.max(top, y[other]);
      }
      if (left > right) continue;
      this.across.lows.push(left);
      this.across.highs.push(right);
      this.up.lows.push(bottom);
      this.up.highs.push(top);
    }
  }

  get isEmpty(): boolean {
    return this.across.lows.length === 0;
  }
}
