import type { Budget } from '../../budget';
import type { MappedCircuit } from '../../mapping/mapped-circuit';
import { type Constraints, noConstraints } from '../../timing/constraints';
import { DelayGraph } from '../../timing/delay-graph';
import { Arrivals } from '../../timing/paths';
import type { RcTrees } from '../../timing/rc-trees';
import { findSlacks } from '../../timing/slack';
import { findLongest } from '../../timing/static-timing';
import { type SteinerForest, steinerForestOf } from '../estimates/steiner-forest';
import type { Parasitics } from '../estimates/technology';
import { rcTreesOf, type TimedCircuit } from '../estimates/wired-timing';
import { type MappedNetlist, netlistOfMapped } from '../mapped-netlist';
import type { Placement } from '../problem';
import type { Speed } from './buffering';

/** A design with some buffers, which may still overlap its cells. */
export interface Draft {
  readonly mapped: MappedCircuit;
  readonly placement: Placement;
  /** For each object, the one that it was without buffers; `NONE` for a buffer. */
  readonly formerObjects: Int32Array;
  /** For each net of the mapped circuit, the one that it was a part of. */
  readonly formerNets: Int32Array;
  /** What the buffers cover. */
  readonly sites: number;
}

export interface Timer extends Pick<TimedCircuit, 'library' | 'constraints'> {
  readonly parasitics: Parasitics;
}

/** A draft under the timer, on its own Steiner trees. */
export class TimedDraft {
  readonly netlist: MappedNetlist;
  readonly forest: SteinerForest;
  readonly trees: RcTrees;
  readonly graph: DelayGraph;
  readonly speed: Speed;
  /** By node of the graph. */
  readonly arrivals: Float64Array;
  /** For each end of the graph, and the least of them. Without clocks, all are due at time 0. */
  readonly endSlacks: Float64Array;
  readonly worstSlack: number;

  constructor(
    readonly draft: Draft,
    { library, constraints = noConstraints, parasitics }: Timer,
    budget: Budget,
  ) {
    const { mapped, placement } = draft;
    const netlist = (this.netlist = netlistOfMapped(mapped, library));
    this.forest = steinerForestOf(netlist.graph, placement, budget);
    this.trees = rcTreesOf({ mapped, library, netlist }, netlist.graph, this.forest, parasitics);
    const graph = (this.graph = new DelayGraph(mapped, library, constraints, this.trees));
    const { times } = new Arrivals(graph, graph.starts);
    const clocked = clockedSlacksOf(graph, constraints);
    this.arrivals = clocked?.arrivals ?? times;
    this.endSlacks =
      clocked?.ofEnds ??
      Float64Array.from(graph.ends, ({ node, wire, setup }) => -(times[node] + wire + setup));
    this.worstSlack = this.endSlacks.reduce((least, slack) => Math.min(least, slack), Infinity);
    this.speed = {
      delay: Math.max(0, findLongest(graph, times).length),
      slack: clocked === undefined ? Infinity : this.worstSlack,
    };
  }

  /** The worst slack, less a little for each other end within about `softness` of it. */
  softSlack(softness: number): number {
    const { endSlacks, worstSlack } = this;
    const crowd = endSlacks.reduce(
      (sum, each) => sum + Math.exp((worstSlack - each) / softness),
      0,
    );
    return worstSlack - softness * Math.log(crowd);
  }

  /** By node, how much more slack than the worst it has. */
  spareTimes(): Float64Array {
    const { graph, arrivals, endSlacks, worstSlack } = this;
    const required = new Float64Array(arrivals.length).fill(Infinity);
    graph.ends.forEach(({ node }, end) => {
      if (endSlacks[end] === Infinity) return;
      required[node] = Math.min(required[node], arrivals[node] + endSlacks[end]);
    });
    graph.propagateRequiredTimes(required);
    return required.map((time, node) => time - arrivals[node] - worstSlack);
  }
}

function clockedSlacksOf(
  graph: DelayGraph,
  constraints: Constraints,
): ReturnType<typeof findSlacks> | undefined {
  const slacks = constraints.clocks.length === 0 ? undefined : findSlacks(graph, constraints);
  return slacks?.clocks.some(({ slack }) => slack < Infinity) ? slacks : undefined;
}
