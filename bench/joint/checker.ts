import { routingGraphOf, type FabricGraph } from '../../engine/layout/fabric/fabric';
import type { JointProblem } from '../../engine/layout/joint/joint';

/** A placement with the nodes of each net, in any order, from whatever method. */
export interface Solution {
  readonly sites: ArrayLike<number>;
  readonly nodes: readonly (readonly number[])[];
}

export interface Verdict {
  /** Broken rules, in words. */
  readonly faults: string[];
  readonly openNets: number[];
}

export const graphOf = ({ fabric, channelWidth }: JointProblem): FabricGraph =>
  routingGraphOf(fabric, channelWidth ?? fabric.description.channelWidth ?? 1);

/** The driver first. */
export const blocksOfNet = ({ netlist: { graph } }: JointProblem, net: number): number[] => [
  ...graph.netCells.subarray(graph.netStart[net], graph.netStart[net + 1]),
];

export const headsOf = ({ edgeStart, edgeHeads }: FabricGraph, node: number): number[] => [
  ...edgeHeads.subarray(edgeStart[node], edgeStart[node + 1]),
];

export function solutionOf(
  sites: Int32Array,
  { stepStart, nodes }: { readonly stepStart: Int32Array; readonly nodes: Int32Array },
): Solution {
  const ends = [...stepStart.subarray(1)];
  return { sites, nodes: ends.map((end, net) => [...nodes.subarray(stepStart[net], end)]) };
}

/** Judges by the routing graph alone, and shares no code with the annealer or the encoding. */
export function check(problem: JointProblem, solution: Solution): Verdict {
  const graph = graphOf(problem);
  const nets = Array.from({ length: problem.netlist.graph.netCount }, (_, net) => net);
  return {
    faults: [...siteFaults(problem, solution), ...wireFaults(problem, graph, solution)],
    openNets: nets.filter((net) => !isConnected(problem, graph, solution, net)),
  };
}

function siteFaults(problem: JointProblem, { sites }: Solution): string[] {
  const { fabric, netlist, locked, reservedSites = [] } = problem;
  return [...netlist.types].flatMap((type, block) => {
    const [site, lock] = [sites[block], locked?.[block] ?? -1];
    if (fabric.types[site] !== type) return `block ${block} is on no site of its type`;
    if (Array.from(sites).indexOf(site) !== block) return `site ${site} has two blocks`;
    if (lock >= 0 && site !== lock) return `block ${block} has left its lock`;
    return lock < 0 && reservedSites.includes(site) ? `site ${site} is reserved` : [];
  });
}

function wireFaults(problem: JointProblem, graph: FabricGraph, solution: Solution): string[] {
  const shared = new Set([...graph.sources, ...graph.sinks]);
  const owners = new Map(problem.lockedWires?.map(({ wire, net }) => [wire, net]));
  const faults: string[] = [];
  solution.nodes.forEach((nodes, net) => {
    for (const node of nodes.filter((each) => !shared.has(each))) {
      if ((owners.get(node) ?? net) !== net) faults.push(`node ${node} has two owners`);
      owners.set(node, net);
    }
  });
  return faults;
}

/** One output pin of the driver must lead to all readers: a block does not join two of its own. */
function isConnected(
  problem: JointProblem,
  graph: FabricGraph,
  { sites, nodes }: Solution,
  net: number,
): boolean {
  const owned = new Set(nodes[net]);
  const [driver, ...readers] = blocksOfNet(problem, net).map((block) => sites[block]);
  return headsOf(graph, graph.sources[driver]).some((pin) => {
    const reached = new Set([pin]);
    for (const node of reached)
      if (owned.has(node)) for (const head of headsOf(graph, node)) reached.add(head);
    return readers.every((site) => reached.has(graph.sinks[site]));
  });
}
