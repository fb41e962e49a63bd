import { NONE } from '../../netlist/circuit';
import type { Points } from './points';

/** The octants on one side of a point. Those on the other side see it from there. */
export const OCTANTS = 4;
/** Up to this many points, looking at every pair is faster than sorting them. */
const MOST_SCANNED = 200;

/**
 * For each point and octant, the nearest point there, or `NONE`. These pairs hold a minimum spanning
 * tree (Guibas and Stolfi).
 */
export function octantNeighbours(points: Points): number[] {
  const { x, y } = points;
  const neighbours = new Array<number>(OCTANTS * x.length).fill(NONE);
  if (x.length <= MOST_SCANNED) scanPairs(points, neighbours);
  else {
    const down = y.map((value) => -value);
    const turned = [
      { x, y },
      { x: y, y: x },
      { x: down, y: x },
      { x, y: down },
    ];
    turned.forEach((each, octant) => sweep(each, octant, neighbours));
  }
  return neighbours;
}

const nearest = new Float64Array(OCTANTS * MOST_SCANNED);

function scanPairs({ x, y }: Points, neighbours: number[]): void {
  nearest.fill(Infinity, 0, neighbours.length);
  for (let first = 0; first < x.length; first++) {
    for (let second = first + 1; second < x.length; second++) {
      const isForward = x[second] > x[first] || (x[second] === x[first] && y[second] >= y[first]);
      const across = Math.abs(x[second] - x[first]);
      const up = isForward ? y[second] - y[first] : y[first] - y[second];
      const octant = Number(up <= across) + Number(up <= 0) + Number(up <= -across);
      const slot = OCTANTS * (isForward ? first : second) + octant;
      const distance = across + Math.abs(up);
      if (distance >= nearest[slot]) continue;
      nearest[slot] = distance;
      neighbours[slot] = isForward ? second : first;
    }
  }
}

/** From right to left, with a Fenwick tree over `y - x`: the octant between straight up and the diagonal. */
function sweep({ x, y }: Points, octant: number, neighbours: number[]): void {
  const count = x.length;
  const diagonals = x.map((across, point) => across - y[point]);
  const sorted = new Float64Array(diagonals).sort();
  const order = x
    .map((_, point) => point)
    .sort((one, other) => x[other] - x[one] || y[other] - y[one]);
  const tree = new Int32Array(count + 1).fill(NONE);
  const isNearer = (point: number, other: number): boolean =>
    point !== NONE && (other === NONE || x[point] + y[point] <= x[other] + y[other]);
  for (const point of order) {
    const rank = countUpTo(sorted, diagonals[point]);
    let found = NONE;
    for (let node = rank; node > 0; node -= node & -node) {
      if (isNearer(tree[node], found)) found = tree[node];
    }
    neighbours[OCTANTS * point + octant] = found;
    for (let node = rank; node <= count; node += node & -node) {
      if (isNearer(point, tree[node])) tree[node] = point;
    }
  }
}

function countUpTo(sorted: Float64Array, value: number): number {
  let low = 0;
  for (let high = sorted.length; low < high;) {
    const middle = (low + high) >> 1;
    if (sorted[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low;
}
