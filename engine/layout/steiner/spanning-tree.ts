import { NONE } from '../../netlist/circuit';
import { OCTANTS, octantNeighbours } from './neighbours';
import { distanceOf, type Points } from './points';

/** A rectilinear minimum spanning tree, by Kruskal's method on the octant neighbours. */
export class SpanningTree {
  /** The ends of each edge, the shortest first. */
  readonly tails: number[] = [];
  readonly heads: number[] = [];
  readonly length: number = 0;
  readonly neighbours: readonly number[];
  /** The sets as they were merged, and the edge that put each under its leader. */
  private readonly leaders: number[];
  private readonly links: number[];

  constructor(readonly points: Points) {
    const count = points.x.length;
    const neighbours = (this.neighbours = octantNeighbours(points));
    const leaders = (this.leaders = new Array<number>(count).fill(NONE));
    this.links = new Array<number>(count).fill(count);
    const sizes = new Array<number>(count).fill(1);
    const lengths = neighbours.map((head, slot) =>
      head === NONE ? Infinity : distanceOf(points, Math.floor(slot / OCTANTS), head),
    );
    const slots: number[] = [];
    for (let slot = 0; slot < neighbours.length; slot++)
      if (neighbours[slot] !== NONE) slots.push(slot);
    for (const slot of slots.sort((one, other) => lengths[one] - lengths[other])) {
      const tail = Math.floor(slot / OCTANTS);
      const first = this.leaderOf(tail);
      const second = this.leaderOf(neighbours[slot]);
      if (first === second) continue;
      const smaller = sizes[first] < sizes[second] ? first : second;
      leaders[smaller] = first + second - smaller;
      sizes[leaders[smaller]] += sizes[smaller];
      this.links[smaller] = this.tails.push(tail) - 1;
      this.heads.push(neighbours[slot]);
      this.length += lengths[slot];
    }
  }

  /** The longest edge on the path between two different points, in logarithmic time. */
  longestBetween(first: number, second: number): number {
    const { leaders, links } = this;
    let edge = NONE;
    while (first !== second) {
      edge = Math.min(links[first], links[second]);
      if (edge === links[first]) first = leaders[first];
      else second = leaders[second];
    }
    return edge;
  }

  private leaderOf(point: number): number {
    while (this.leaders[point] !== NONE) point = this.leaders[point];
    return point;
  }
}

/** For each point, those that it shares a pair with. A pair with `NONE` is left out. */
export function adjacencyOf(
  count: number,
  heads: readonly number[],
  tailOf: (pair: number) => number,
): number[][] {
  const adjacent: number[][] = [];
  while (adjacent.length < count) adjacent.push([]);
  for (let pair = 0; pair < heads.length; pair++) {
    if (heads[pair] === NONE) continue;
    adjacent[tailOf(pair)].push(heads[pair]);
    adjacent[heads[pair]].push(tailOf(pair));
  }
  return adjacent;
}
