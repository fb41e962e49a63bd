import type { Routes, RoutingGraph } from '../routing/graph';

/**
 * Makes a failed negotiation legal: of the nets that share nodes, the shorter keep their trees while
 * they fit. Each of the others is left with its source alone.
 */
export function settleConflicts(
  { nodeCount, capacities }: RoutingGraph,
  routes: Routes,
  overfullNets: readonly number[],
): { routes: Routes; droppedNets: number[] } {
  const { stepStart } = routes;
  const treeOf = (net: number): Int32Array =>
    routes.nodes.subarray(stepStart[net], stepStart[net + 1]);
  const uses = new Int32Array(nodeCount);
  const droppedNets: number[] = [];
  for (const net of overfullNets.toSorted(
    (one, other) => treeOf(one).length - treeOf(other).length,
  )) {
    if (treeOf(net).some((node) => uses[node] >= capacities[node])) droppedNets.push(net);
    else for (const node of treeOf(net)) uses[node]++;
  }
  return {
    routes: droppedNets.length === 0 ? routes : without(routes, new Set(droppedNets)),
    droppedNets,
  };
}

function without({ stepStart, nodes, parents }: Routes, dropped: ReadonlySet<number>): Routes {
  const keptStart = new Int32Array(stepStart.length);
  const steps: number[] = [];
  for (let net = 0; net + 1 < stepStart.length; net++) {
    const end = dropped.has(net) ? stepStart[net] + 1 : stepStart[net + 1];
    for (let step = stepStart[net]; step < end; step++) steps.push(step);
    keptStart[net + 1] = steps.length;
  }
  return {
    stepStart: keptStart,
    nodes: Int32Array.from(steps, (step) => nodes[step]),
    parents: Int32Array.from(steps, (step) => parents[step]),
  };
}
