import { edgeLengthOf, type SteinerForest } from '../engine/layout/estimates/steiner-forest';
import { NONE } from '../engine/netlist/circuit';

interface Point {
  readonly x: number;
  readonly y: number;
}

/**
 * The fewest buffers with which no gate or buffer drives more than a length of wire, which is the
 * rule of Alpert and others. From the sinks up, each comes as late as it can.
 */
export function buffersByLength(forest: SteinerForest, mostLength: number): Point[] {
  const { parents } = forest;
  const buffers: Point[] = [];
  const branches = Array.from(parents, (): number[] => []);
  for (let node = parents.length - 1; node >= 0; node--) {
    let driven = 0;
    for (const branch of branches[node].sort((first, second) => first - second)) {
      if (driven + branch <= mostLength) driven += branch;
      else buffers.push({ x: forest.x[node], y: forest.y[node] });
    }
    if (parents[node] === NONE) continue;
    const length = edgeLengthOf(forest, node);
    let next = mostLength - driven;
    for (; next < length; next += mostLength) buffers.push(pointAbove(forest, node, next));
    branches[parents[node]].push(length - next + mostLength);
  }
  return buffers;
}

/** On an L from a node to its parent. */
function pointAbove({ x, y, parents }: SteinerForest, node: number, distance: number): Point {
  const [width, height] = [x[parents[node]] - x[node], y[parents[node]] - y[node]];
  const across = Math.min(distance, Math.abs(width));
  return {
    x: x[node] + Math.sign(width) * across,
    y: y[node] + Math.sign(height) * (distance - across),
  };
}
