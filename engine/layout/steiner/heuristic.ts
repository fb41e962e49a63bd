import { OCTANTS } from './neighbours';
import { distanceOf, forkOf, type Points } from './points';
import { adjacencyOf, SpanningTree } from './spanning-tree';

const MOST_PASSES = 4;
/** After a pass that saves a smaller share of the length, the next would save next to nothing. */
const LAST_GAIN = 0.02;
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
 * A spanning tree of the pins and of Steiner points, which come after them and are fewer. Borah, Owens and Irwin's
 * edge substitution, tried only between octant neighbours (Zhou), takes O(n log n).
 */
export function heuristicSteinerTree(pins: Points): SpanningTree {
  let tree = new SpanningTree(pins);
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const substitutions = findSubstitutions(tree);
    if (substitutions.length === 0) break;
    const next = new SpanningTree(withForks(tree, pins.x.length, substitutions));
    const gain = 1 - next.length / tree.length;
    if (gain > 0 && next.points.x.length < 2 * pins.x.length) tree = next;
    if (gain < LAST_GAIN) break;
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

/**
 * Takes the best first, and none that needs an edge which another has used. An old Steiner point
 * with fewer than three edges saves nothing, and goes.
 */
function withForks(
  { points, tails, heads }: SpanningTree,
  pinCount: number,
  substitutions: Substitution[],
): Points {
  const x = [...points.x];
  const y = [...points.y];
  const degrees = x.map(() => 0);
  for (const tail of tails) degrees[tail]++;
  for (const head of heads) degrees[head]++;
  const isUsed = tails.map(() => false);
  substitutions.sort((one, other) => other.gain - one.gain);
  for (const { point, edge, dropped } of substitutions) {
    if (isUsed[edge] || isUsed[dropped]) continue;
    isUsed[edge] = isUsed[dropped] = true;
    x.push(forkOf(x, point, tails[edge], heads[edge]));
    y.push(forkOf(y, point, tails[edge], heads[edge]));
    degrees.push(3);
    degrees[point]++;
    degrees[tails[dropped]]--;
    degrees[heads[dropped]]--;
  }
  const isKept = (_: number, point: number): boolean => point < pinCount || degrees[point] > 2;
  return { x: x.filter(isKept), y: y.filter(isKept) };
}
