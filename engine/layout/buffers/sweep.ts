import type { Budget } from '../../budget';
import { cellModelsOf } from '../../mapping/sizing/cell-models';
import { NONE } from '../../netlist/circuit';
import { portLoads } from '../../timing/loads';
import { noConstraints } from '../../timing/constraints';
import type { TimedDraft, Timer } from './draft';
import { meanOfEdges, type WireRepeater } from './repeaters';
import { type Readers, SitedTree } from './sited-tree';
import { type Assignment, bestBuffers, requiredTimeOf } from './van-ginneken';

export interface Means extends Timer {
  readonly repeaters: readonly WireRepeater[];
  readonly rowHeight: number;
}

export interface Aim {
  /** A net with this much slack needs no buffer. */
  readonly slack: number;
  /** The time that a buffer must save. */
  readonly price: number;
}

/** Buffers for one net, and the time that they save by the linear model. */
export interface Proposal {
  readonly tree: SitedTree;
  readonly assignment: Assignment;
  readonly gain: number;
  readonly sites: number;
}

/**
 * Buffers the nets that are short of time, from the ends of the paths back to their starts. Each net
 * sees the required times that the buffers after it leave, so no slack is spent twice.
 */
export function proposeBuffers(
  timed: TimedDraft,
  means: Means,
  aim: Aim,
  budget: Budget,
): Proposal[] {
  return new Sweep(timed, means, aim, budget).run();
}

class Sweep {
  private readonly proposals: Proposal[] = [];
  /** The required times count from when the net's driver switches now. */
  private readonly readers: Readers;
  /** By node of the timing graph, at the driver. */
  private readonly required: Float64Array;
  /** For each net of the mapped circuit, that of the layout if it may be buffered and is yet to be. */
  private readonly openNets: Int32Array;

  constructor(
    private readonly timed: TimedDraft,
    private readonly means: Means,
    private readonly aim: Aim,
    private readonly budget: Budget,
  ) {
    const loads = loadsOf(timed, means);
    this.readers = { loads, requiredTimes: loads.map(() => Infinity) };
    this.required = timed.arrivals.map(() => Infinity);
    this.openNets = bufferableNetsOf(timed);
  }

  run(): Proposal[] {
    const { graph, trees, arrivals, endSlacks, netlist } = this.timed;
    const { ends, heads, tails, arcPins, delays } = graph;
    ends.forEach(({ node, pin, sink }, end) => {
      const reader = pin === NONE ? trees.sinkNodes[sink] : trees.pinNodes[pin];
      if (endSlacks[end] < Infinity) this.require(node, reader, arrivals[node] + endSlacks[end]);
    });
    for (let arc = graph.arcCount - 1; arc >= 0; arc--) {
      this.buffer(heads[arc] >> 1);
      this.require(
        tails[arc],
        trees.pinNodes[arcPins[arc]],
        this.required[heads[arc]] - delays[arc],
      );
    }
    for (const net of netlist.mappedNets) this.buffer(net);
    return this.proposals;
  }

  /** For the sake of one reader, the driver must switch by `time`. */
  private require(node: number, reader: number, time: number): void {
    const { arrivals, graph } = this.timed;
    const { requiredTimes } = this.readers;
    this.required[node] = Math.min(this.required[node], time);
    if (reader === NONE) return;
    const atReader = time - arrivals[node] + graph.wires.elmore!.delayTo(reader, node & 1);
    requiredTimes[reader] = Math.min(requiredTimes[reader], atReader);
  }

  private buffer(mappedNet: number): void {
    const { timed, means, required, aim } = this;
    const net = this.openNets[mappedNet];
    if (net === NONE) return;
    this.openNets[mappedNet] = NONE;
    const edges = [2 * mappedNet, 2 * mappedNet + 1];
    const slack = Math.min(...edges.map((node) => required[node] - timed.arrivals[node]));
    if (slack >= aim.slack) return;
    const wires = { ...means.parasitics, rowHeight: means.rowHeight };
    const tree = new SitedTree(timed.forest, net, this.readers, driveOf(timed, mappedNet), wires);
    const proposal = proposalFor(tree, means.repeaters, aim.slack - slack, aim.price, this.budget);
    if (proposal === undefined) return;
    this.proposals.push(proposal);
    for (const node of edges) required[node] += proposal.gain;
  }
}

/** The best buffers when each costs `price` in time, less those that save less or more than is `needed`. */
function proposalFor(
  tree: SitedTree,
  repeaters: readonly WireRepeater[],
  needed: number,
  price: number,
  budget: Budget,
): Proposal | undefined {
  const priced = repeaters.map((each) => ({ ...each, intrinsic: each.intrinsic + price }));
  const assignment = bestBuffers(tree, priced, budget);
  const without = requiredTimeOf(tree, repeaters);
  let gain = requiredTimeOf(tree, repeaters, assignment) - without;
  let sites = 0;
  for (let node = assignment.length - 1; node > 0; node--) {
    const repeater = assignment[node];
    if (repeater === NONE) continue;
    budget.spend(assignment.length);
    assignment[node] = NONE;
    const rest = requiredTimeOf(tree, repeaters, assignment) - without;
    if (rest >= Math.min(needed, gain - price)) gain = rest;
    else {
      assignment[node] = repeater;
      sites += repeaters[repeater].sites;
    }
  }
  return sites > 0 && gain >= price ? { tree, assignment, gain, sites } : undefined;
}

/** What a unit of load adds to the delay of a net's driver. A port's is ideal. */
function driveOf({ graph: { drivers, mapped, library } }: TimedDraft, net: number): number {
  const cell = drivers[net];
  if (cell === NONE) return 0;
  const type = mapped.types[cell];
  const firstOutput = mapped.pinStart[cell] + library.cells[type].inputs.length;
  const output = mapped.pins.indexOf(net, firstOutput) - firstOutput;
  return meanOfEdges(cellModelsOf(library).resistancesOf(type), output);
}

function loadsOf(
  { draft: { mapped }, trees }: TimedDraft,
  { library, constraints = noConstraints }: Timer,
): Float64Array {
  const loads = new Float64Array(trees.parents.length);
  for (let cell = 0; cell < mapped.cellCount; cell++) {
    library.cells[mapped.types[cell]].inputs.forEach(({ capacitance }, input) => {
      const node = trees.pinNodes[mapped.pinStart[cell] + input];
      if (node !== NONE) loads[node] += capacitance;
    });
  }
  for (const [sink, load] of portLoads(mapped, constraints)) {
    if (trees.sinkNodes[sink] !== NONE) loads[trees.sinkNodes[sink]] += load;
  }
  return loads;
}

/** A buffer passes neither a `z` nor a signal that goes the other way. */
function bufferableNetsOf({ netlist, graph: { mapped, library } }: TimedDraft): Int32Array {
  const { boundary, sourceNets, sinkNets, types, pinStart, pins } = mapped;
  const nets = new Int32Array(mapped.netCount).fill(NONE);
  netlist.mappedNets.forEach((mappedNet, net) => {
    if (netlist.isDriven[net] === 1) nets[mappedNet] = net;
  });
  const close = (net: number | undefined): void => {
    if (net !== undefined && net !== NONE) nets[net] = NONE;
  };
  types.forEach((type, cell) => {
    const { inputs, outputs } = library.cells[type];
    outputs.forEach(({ enable }, output) => {
      if (enable !== undefined) close(pins[pinStart[cell] + inputs.length + output]);
    });
  });
  for (const { direction, sources, sinks } of boundary.ports) {
    if (direction !== 'inout') continue;
    for (const source of sources) close(sourceNets[source]);
    for (const sink of sinks) close(sinkNets[sink]);
  }
  return nets;
}
