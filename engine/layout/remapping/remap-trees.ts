import type { Budget } from '../../budget';
import { growth } from '../../mapping/sizing/flows';
import { NONE } from '../../netlist/circuit';
import type { Random } from '../../random';
import { distanceBetween, Draft, type PlacedCells, type Spot } from './draft';
import type { Pressures } from './pressures';
import { type Solution, SubjectTree } from './subject';
import { findTreeClusters, isTreeCell } from './tree-clusters';
import { TreeMapper } from './tree-curves';

/** Trees that share a net cannot see each other's changes, so only this share changes at once. */
const SHARE = 0.5;
/** A change must save this share of its tree's cost, since the delays are only linear models. */
const LEAST_GAIN = 0.01;

/**
 * Maps trees again where they lie, from the inputs on. Critical ones gain speed, and the others
 * give up area. `price` is the delay that a unit of bulk is worth. Only with `joinsNets` may a tree
 * of buffers go altogether, so that its readers read the net before it.
 */
export function remapTrees(
  pressures: Pressures,
  price: number,
  random: Random,
  budget: Budget,
  joinsNets: boolean,
): PlacedCells {
  const { wired, process, temperature } = pressures;
  const { mapped } = wired;
  const { clusters, roots } = findTreeClusters(mapped, process.library);
  const draft = new Draft(wired, process.library);
  const mapper = new TreeMapper(process, temperature, price / temperature, false);
  const growths = new Float64Array(mapped.netCount).fill(1);
  const atSinks = new Set(mapped.sinkNets);
  for (const cell of roots) {
    budget.spend();
    if (!isTreeCell(process.library.cells[mapped.types[cell]])) continue;
    const tree = new SubjectTree(pressures, clusters, growths, cell);
    const { root, net } = tree;
    let { flow } = tree;
    const present = (price / temperature) * tree.bulk + tree.burden + flow;
    const best = random.fraction() < SHARE ? mapper.solve(root) : undefined;
    const isAllowed =
      best !== undefined && (best.type !== NONE || (joinsNets && !atSinks.has(net)));
    if (isAllowed && mapper.costOf(best, root, root.load, 0) < (1 - LEAST_GAIN) * present) {
      build(draft, best, net, wired.urgencies[net]);
      flow = growth(mapper.arrivalAt(best, distanceBetween(best, root), root.load));
    }
    if (tree.firstFlow > 0) growths[net] = flow / tree.firstFlow;
  }
  return draft.finish();
}

/** Lets a solution drive a net. `spotOf` gets each cell, and where it ends along the solution's row. */
export function build(
  draft: Draft,
  solution: Solution,
  net: number,
  urgency: number,
  spotOf?: (cell: Solution, end: number) => Spot,
): void {
  const add = (each: Solution, start: number, output: number): void => {
    const inputs = each.fanins.map((fanin) => {
      if (fanin.type === NONE) return fanin.net;
      const before = each.row.slice(0, each.row.indexOf(fanin));
      const inner = draft.addNet(urgency / each.fanins.length);
      add(
        fanin,
        before.reduce((sum, { width }) => sum + width, start),
        inner,
      );
      return inner;
    });
    const { x, y } = spotOf?.(each, start + each.width) ?? each;
    draft.add({ type: each.type, inputs, output, ancestor: each.ancestor, x, y });
  };
  if (solution.type === NONE) draft.bypass(net, solution.net);
  else add(solution, 0, net);
}
