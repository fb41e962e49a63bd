import { NONE } from '../../netlist/circuit';
import { MOST_EXACT_PINS, withExactSteinerPoints } from './exact';
import { heuristicSteinerTree } from './heuristic';
import { distanceOf, forkOf, type Points } from './points';
import { adjacencyOf, SpanningTree } from './spanning-tree';

/**
 * Its nodes are pins and Steiner points. The first pin is node 0, and every other node follows its
 * parent. An edge stands for any path that only nears its other end.
 */
export interface SteinerTree extends Points {
  readonly parents: readonly number[];
  /** For each pin. */
  readonly pinNodes: readonly number[];
  readonly length: number;
}

/** A rectilinear Steiner tree of one or more pins: a shortest one for up to `MOST_EXACT_PINS`. */
export function steinerTreeOf(pins: Points): SteinerTree {
  const { x, y } = pins;
  const count = x.length;
  if (count === 2)
    return { x, y, parents: [NONE, 0], pinNodes: [0, 1], length: distanceOf(pins, 0, 1) };
  if (count === 3) return starOf(pins);
  if (count > MOST_EXACT_PINS) return rooted(heuristicSteinerTree(pins), count);
  return rooted(new SpanningTree(count === 1 ? pins : withExactSteinerPoints(pins)), count);
}

function starOf({ x, y }: Points): SteinerTree {
  const nodes = {
    x: [x[0], forkOf(x, 0, 1, 2), x[1], x[2]],
    y: [y[0], forkOf(y, 0, 1, 2), y[1], y[2]],
  };
  const length = distanceOf(nodes, 1, 0) + distanceOf(nodes, 1, 2) + distanceOf(nodes, 1, 3);
  return { x: nodes.x, y: nodes.y, parents: [NONE, 0, 1, 1], pinNodes: [0, 2, 3], length };
}

function rooted({ points, tails, heads, length }: SpanningTree, pinCount: number): SteinerTree {
  const adjacent = adjacencyOf(points.x.length, heads, (edge) => tails[edge]);
  const nodes = new Array<number>(points.x.length).fill(NONE);
  const order = [0];
  const parents = [NONE];
  nodes[0] = 0;
  for (let node = 0; node < order.length; node++) {
    for (const point of adjacent[order[node]]) {
      if (nodes[point] !== NONE) continue;
      nodes[point] = order.push(point) - 1;
      parents.push(node);
    }
  }
  return {
    x: order.map((point) => points.x[point]),
    y: order.map((point) => points.y[point]),
    parents,
    pinNodes: nodes.slice(0, pinCount),
    length,
  };
}
