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
    for (const slot of slotsByLength(points, neighbours)) {
      const tail = Math.floor(slot / OCTANTS);
      const first = this.leaderOf(tail);
      const second = this.leaderOf(neighbours[slot]);
      if (first === second) continue;
      const smaller = sizes[first] < sizes[second] ? first : second;
      leaders[smaller] = first + second - smaller;
      sizes[leaders[smaller]] += sizes[smaller];
      this.links[smaller] = this.tails.push(tail) - 1;
      this.heads.push(neighbours[slot]);
      this.length += distanceOf(points, tail, neighbours[slot]);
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

let keys = new Float64Array(0);

/**
 * The slots that have a neighbour, the nearest first. Each rides in the last digits of its length, so
 * that a sort of plain numbers orders them; lengths within a billionth of the net's size may swap.
 */
function slotsByLength(points: Points, neighbours: readonly number[]): number[] {
  const slotCount = neighbours.length;
  let longest = 0;
  for (let point = 1; point < points.x.length; point++)
    longest = Math.max(longest, 2 * distanceOf(points, 0, point));
  const scale = longest === 0 ? 0 : 2 ** 52 / slotCount / longest;
  if (keys.length < slotCount) keys = new Float64Array(slotCount);
  let count = 0;
  for (let slot = 0; slot < slotCount; slot++) {
    if (neighbours[slot] === NONE) continue;
    const length = distanceOf(points, Math.floor(slot / OCTANTS), neighbours[slot]);
    keys[count++] = Math.round(length * scale) * slotCount + slot;
  }
  const slots: number[] = [];
  for (const key of keys.subarray(0, count).sort()) slots.push((key % slotCount) | 0);
  return slots;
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
