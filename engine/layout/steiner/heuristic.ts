import { OCTANTS } from './neighbours';
import { distanceOf, forkOf, type Points } from './points';
import { adjacencyOf, SpanningTree } from './spanning-tree';

const MOST_PASSES = 4;
/** A smaller share of the tree's length is rounding. */
const LEAST_GAIN = 1e-9;

/** A point joins an edge at a new fork, and the longest edge of the loop that this closes goes. */
interface Substitution {
  readonly point: number;
  readonly edge: number;
  readonly dropped: number;
  readonly gain: number;
}

/**
 * A spanning tree of the pins and of Steiner points, which come after them. Borah, Owens and Irwin's
 * edge substitution, tried only between octant neighbours (Zhou), takes O(n log n).
 */
export function heuristicSteinerTree(pins: Points): SpanningTree {
  let tree = new SpanningTree(pins);
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const substitutions = findSubstitutions(tree);
    if (substitutions.length === 0) break;
    const forked = new SpanningTree(withForks(tree, substitutions));
    const next = withoutIdleForks(forked, pins.x.length);
    if (next.length >= tree.length) break;
    tree = next;
  }
  return tree;
}

/** The best for each edge. */
function findSubstitutions(tree: SpanningTree): Substitution[] {
  const { points, tails, heads, neighbours } = tree;
  const { x, y } = points;
  const near = adjacencyOf(x.length, neighbours, (slot) => Math.floor(slot / OCTANTS));
  const found: Substitution[] = [];
  for (let edge = 0; edge < tails.length; edge++) {
    const tail = tails[edge];
    const head = heads[edge];
    let best: Substitution | undefined;
    for (let side = 0; side < 2; side++) {
      const end = side === 0 ? tail : head;
      for (const point of near[end]) {
        if (point === tail || point === head) continue;
        const stem =
          Math.abs(x[point] - forkOf(x, point, tail, head)) +
          Math.abs(y[point] - forkOf(y, point, tail, head));
        // No edge on the path to `end` is longer than the direct way.
        const least = best?.gain ?? LEAST_GAIN * tree.length;
        if (distanceOf(points, point, end) - stem <= least) continue;
        const dropped = Math.min(
          tree.longestBetween(point, tail),
          tree.longestBetween(point, head),
        );
        const gain = distanceOf(points, tails[dropped], heads[dropped]) - stem;
        if (gain > least) best = { point, edge, dropped, gain };
      }
    }
    if (best !== undefined) found.push(best);
  }
  return found;
}

/** Takes the best first, and none that needs an edge which another has used. */
function withForks({ points, tails, heads }: SpanningTree, substitutions: Substitution[]): Points {
  const x = [...points.x];
  const y = [...points.y];
  const isUsed = tails.map(() => false);
  for (const { point, edge, dropped } of substitutions.sort(
    (one, other) => other.gain - one.gain,
  )) {
    if (isUsed[edge] || isUsed[dropped]) continue;
    isUsed[edge] = isUsed[dropped] = true;
    x.push(forkOf(x, point, tails[edge], heads[edge]));
    y.push(forkOf(y, point, tails[edge], heads[edge]));
  }
  return { x, y };
}

/** A Steiner point with fewer than three edges saves nothing. */
function withoutIdleForks(tree: SpanningTree, pinCount: number): SpanningTree {
  for (;;) {
    const { x, y } = tree.points;
    const degrees = x.map(() => 0);
    for (const tail of tree.tails) degrees[tail]++;
    for (const head of tree.heads) degrees[head]++;
    const isKept = (_: number, point: number): boolean => point < pinCount || degrees[point] > 2;
    if (x.every(isKept)) return tree;
    tree = new SpanningTree({ x: x.filter(isKept), y: y.filter(isKept) });
  }
}
