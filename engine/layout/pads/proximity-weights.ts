import type { Budget } from '../../budget';
import { cellSideOf, type PadProblem, spareLengthOf } from './pad-method';
import { costsByNet, costsByObject, ShortestPaths } from './shortest-paths';

/** A pad, a cell and a pad. */
const SIBLING_DEPTH = 3;

/** How the pads relate: the movable ones, and after them the fixed. */
export interface Proximities {
  readonly count: number;
  /** Row by row: what the square of the distance between two pads costs. */
  readonly weights: Float64Array;
  /** For each pad, the others that connect to a cell that it does. */
  readonly siblings: readonly number[][];
}

/**
 * Prasitjutrakul's c / s². The strength c of a path is that of its nets in series, and s is the
 * least length that the cells between the two pads span when they abut.
 */
export function proximitiesOf(padProblem: PadProblem, budget: Budget): Proximities {
  const { problem, pads, fixedPads, slack } = padProblem;
  const { graph, cellCount, widths, heights, netWeights } = problem;
  const all = Int32Array.from([...pads, ...fixedPads]);
  const count = all.length;
  const side = cellSideOf(problem);
  const weaknesses = netWeights.map(
    (weight, net) => (side + (slack ? spareLengthOf(slack, net) : 0)) / (side * weight),
  );
  const diameters = widths.map((width, object) =>
    object < cellCount ? 2 * Math.sqrt((width * heights[object]) / Math.PI) : 0,
  );
  const series = new ShortestPaths(graph, costsByNet(graph, weaknesses), budget).between(all);
  const spans = new ShortestPaths(graph, costsByObject(graph, diameters), budget).between(all);

  const weights = new Float64Array(count * count);
  const siblings = Array.from(all, (): number[] => []);
  for (let pad = 0; pad < count; pad++) {
    for (let other = 0; other < count; other++) {
      const pair = pad * count + other;
      if (other === pad || series.costs[pair] === Infinity) continue;
      // Pads on one net have no cell between them, and the formula would divide by zero.
      weights[pair] = 1 / (series.costs[pair] * Math.max(spans.costs[pair], side / 2) ** 2);
      const depth = Math.min(series.depths[pair], spans.depths[pair]);
      if (depth <= SIBLING_DEPTH) siblings[pad].push(other);
    }
  }
  return { count, weights, siblings };
}
