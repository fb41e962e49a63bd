import { NONE } from '../../netlist/circuit';
import {
  type Fabric,
  FabricError,
  type FabricGraph,
  pinsOf,
  routingGraphOf,
  siteNameOf,
  wireNameOf,
} from '../fabric/fabric';
import { lockedSitesOf } from '../fabric-placement/start';
import { sitesOfType } from '../fabric-placement/steps';
import type { Hypergraph } from '../partition/hypergraph';
import type { JointProblem } from './joint';

/** What no move changes, in the form that moves need. */
export interface Arena {
  readonly problem: JointProblem;
  readonly graph: FabricGraph;
  readonly nets: Hypergraph;
  /** The fabric, with the reserved sites given a type that no block has. */
  readonly unreserved: Fabric;
  /** For each wire and pin, those that it shares a switch with, whichever way that conducts. */
  readonly neighbours: readonly (readonly number[])[];
  /** For each block, its places in `nets.netCells`. */
  readonly terminals: readonly (readonly number[])[];
  readonly terminalNets: Int32Array;
  /** The blocks that are not locked, and for each type the sites that they may take. */
  readonly movable: readonly number[];
  readonly openSites: readonly ArrayLike<number>[];
}

const NO_TYPE = 255;

/** Throws a `FabricError` at a lock that cannot be kept, or a site with too few pins. */
export function arenaOf(problem: JointProblem): Arena {
  const { fabric, netlist, locked } = problem;
  const nets = netlist.graph;
  const graph = routingGraphOf(
    fabric,
    problem.channelWidth ?? fabric.description.channelWidth ?? 1,
  );
  const isLocked = lockedSitesOf(netlist, fabric, locked);
  const unreserved = withoutReserved(problem, isLocked);
  const terminals = Array.from(netlist.types, (): number[] => []);
  const terminalNets = new Int32Array(nets.netStart[nets.netCount]);
  for (let net = 0; net < nets.netCount; net++)
    terminalNets.fill(net, nets.netStart[net], nets.netStart[net + 1]);
  for (const terminal of terminalNets.keys()) terminals[nets.netCells[terminal]].push(terminal);
  const arena = {
    problem,
    graph,
    nets,
    unreserved,
    neighbours: neighboursOf(graph),
    terminals,
    terminalNets,
    movable: [...netlist.types.keys()].filter((block) => (locked?.[block] ?? NONE) === NONE),
    openSites: netlist.typeNames.map((_, type) =>
      sitesOfType(unreserved, type).filter((site) => isLocked[site] === 0),
    ),
  };
  checkWireLocks(arena);
  for (const block of netlist.types.keys()) checkPins(arena, block);
  return arena;
}

export const isDriver = ({ nets, terminalNets }: Arena, terminal: number): boolean =>
  nets.netStart[terminalNets[terminal]] === terminal;

function withoutReserved({ fabric, reservedSites }: JointProblem, isLocked: Uint8Array): Fabric {
  const types = fabric.types.slice();
  for (const site of reservedSites ?? []) {
    if (!(site in types))
      throw new FabricError('A site is reserved that the fabric does not have.', 'locked');
    if (isLocked[site] === 0) types[site] = NO_TYPE;
  }
  return { ...fabric, types };
}

function neighboursOf({
  nodeCount,
  edgeStart,
  edgeHeads,
  sources,
  sinks,
}: FabricGraph): number[][] {
  const ends = new Set([...sources, ...sinks]);
  const neighbours = Array.from({ length: nodeCount }, (): number[] => []);
  for (let node = 0; node < nodeCount; node++) {
    if (ends.has(node)) continue;
    for (const head of edgeHeads.subarray(edgeStart[node], edgeStart[node + 1])) {
      if (ends.has(head) || neighbours[node].includes(head)) continue;
      neighbours[node].push(head);
      neighbours[head].push(node);
    }
  }
  return neighbours;
}

function checkWireLocks({ problem, graph, nets }: Arena): void {
  const owners = new Map<number, number>();
  for (const { wire, net } of problem.lockedWires ?? []) {
    if (!(wire >= 0 && wire < graph.wireCount))
      throw new FabricError('A wire is locked that the fabric does not have.', 'locked');
    const name = wireNameOf(problem.fabric, graph.channelWidth, wire);
    if (!(net >= NONE && net < nets.netCount))
      throw new FabricError(
        `The wire '${name}' is locked to a net that the design does not have.`,
        'locked',
      );
    if ((owners.get(wire) ?? net) !== net)
      throw new FabricError(`The wire '${name}' is locked twice, to different owners.`, 'locked');
    owners.set(wire, net);
  }
}

/** A block must fit each site that it may come to. */
function checkPins(arena: Arena, block: number): void {
  const { problem, graph, terminals, openSites } = arena;
  const { fabric, netlist, locked } = problem;
  const outputs = terminals[block].filter((terminal) => isDriver(arena, terminal)).length;
  const inputs = terminals[block].length - outputs;
  const lock = locked?.[block] ?? NONE;
  const check = (site: number, needed: number, present: number, kind: string): void => {
    if (needed <= present) return;
    throw new FabricError(
      `A block needs ${needed} ${kind}${needed === 1 ? '' : 's'}, but the site ` +
        `${siteNameOf(fabric, site)} of the fabric '${fabric.description.name}' has ${present}.`,
    );
  };
  for (const site of lock === NONE ? Array.from(openSites[netlist.types[block]]) : [lock]) {
    check(site, inputs, pinsOf(graph.inputPins, site).length, 'input pin');
    check(site, outputs, pinsOf(graph.outputPins, site).length, 'output pin');
    check(site, inputs + outputs, graph.sinks[site] - graph.sources[site] - 1, 'pin');
  }
}
