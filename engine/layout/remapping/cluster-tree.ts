import { MinimumQueue } from '../minimum-queue';
import type { Spot } from './draft';

export interface Link {
  readonly other: number;
  /** What 1 µm between the two costs. */
  readonly weight: number;
  /** Logic in the other cluster reads this one. */
  readonly isForward: boolean;
}

/** A cluster, or a pad, where an earlier placement has it. */
export interface Vertex extends Spot {
  readonly width: number;
  readonly links: Link[];
}

/** A leaf has one cluster and no children. No signal runs from a child to an earlier one. */
export interface ClusterNode {
  readonly clusters: readonly number[];
  readonly children: readonly ClusterNode[];
}

const DIRECTIONS = [
  [1, 0],
  [-1, 0],
  [0, 1],
  [0, -1],
];
const MOST_CHILDREN = 4;

/** A four-way cluster tree whose children are in levels, by acyclic bisection. */
export function levelizedTreeOf(
  vertices: readonly Vertex[],
  clusters: readonly number[],
): ClusterNode {
  if (clusters.length === 1) return { clusters, children: [] };
  const parts =
    clusters.length <= MOST_CHILDREN
      ? clusters.toSorted((first, second) => first - second).map((cluster) => [cluster])
      : bisect(vertices, clusters).flatMap((half) => bisect(vertices, half));
  return { clusters, children: parts.map((part) => levelizedTreeOf(vertices, part)) };
}

/** Halves a topological order that sweeps the plane, in the direction that cuts the least weight. */
function bisect(vertices: readonly Vertex[], clusters: readonly number[]): (readonly number[])[] {
  if (clusters.length === 1) return [clusters];
  const total = clusters.reduce((sum, cluster) => sum + vertices[cluster].width, 0);
  const cuts = DIRECTIONS.map(([across, up]) => {
    const order = sweep(vertices, clusters, ({ x, y }) => across * x + up * y);
    let [count, width] = [0, 0];
    do width += vertices[order[count++]].width;
    while (count < order.length - 1 && 2 * width + vertices[order[count]].width < total);
    const halves = [order.slice(0, count), order.slice(count)];
    return { halves, weight: weightBetween(vertices, halves[0], halves[1]) };
  });
  return cuts.reduce((best, cut) => (cut.weight < best.weight ? cut : best)).halves;
}

function sweep(
  vertices: readonly Vertex[],
  clusters: readonly number[],
  keyOf: (spot: Spot) => number,
): number[] {
  const awaited = new Map(clusters.map((cluster) => [cluster, 0]));
  const readersOf = (cluster: number): Link[] =>
    vertices[cluster].links.filter(({ other, isForward }) => isForward && awaited.has(other));
  for (const { other } of clusters.flatMap(readersOf)) awaited.set(other, awaited.get(other)! + 1);
  const queue = new MinimumQueue();
  for (const [cluster, count] of awaited)
    if (count === 0) queue.push(cluster, keyOf(vertices[cluster]));
  const order: number[] = [];
  while (queue.leastKey < Infinity) {
    order.push(queue.pop());
    for (const { other } of readersOf(order.at(-1)!)) {
      awaited.set(other, awaited.get(other)! - 1);
      if (awaited.get(other) === 0) queue.push(other, keyOf(vertices[other]));
    }
  }
  return order;
}

export function weightBetween(
  vertices: readonly Vertex[],
  some: readonly number[],
  others: readonly number[],
): number {
  const isOther = new Set(others);
  let total = 0;
  for (const cluster of some) {
    for (const { other, weight } of vertices[cluster].links)
      if (isOther.has(other)) total += weight;
  }
  return total;
}
