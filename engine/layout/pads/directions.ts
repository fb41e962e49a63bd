import type { Budget } from '../../budget';
import { NONE } from '../../netlist/circuit';
import type { LayoutNetlist } from '../problem';

/** Whether a pad drives a net. Any other is taken for an output. */
export function isInput({ graph, isDriven }: LayoutNetlist, pad: number): boolean {
  for (let pin = graph.cellStart[pad]; pin < graph.cellStart[pad + 1]; pin++) {
    const net = graph.cellNets[pin];
    if (isDriven[net] === 1 && graph.netCells[graph.netStart[net]] === pad) return true;
  }
  return false;
}

export interface Walk {
  /** Whether it sets out with the signals or against them. */
  readonly isForward: boolean;
  /** A bidirected path turns round once. */
  readonly turns: boolean;
  readonly mostEdges?: number;
}

/**
 * Breadth-first search along directed paths. They run through registers, whose wires count as any
 * others, and both ways over a net whose driver is not known. A state is twice an object, plus one
 * if the path is going forward there.
 */
export class Walker {
  private readonly queue: Int32Array;
  private readonly distances: Int32Array;
  /** The last walk that reached each state, and that crossed each net in each direction. */
  private readonly stateWalks: Int32Array;
  private readonly netWalks: Int32Array;
  private walkCount = 0;
  private queueEnd = 0;

  constructor(
    private readonly netlist: LayoutNetlist,
    private readonly budget: Budget,
  ) {
    const { cellCount, netCount } = netlist.graph;
    this.queue = new Int32Array(2 * cellCount);
    this.distances = new Int32Array(2 * cellCount);
    this.stateWalks = new Int32Array(2 * cellCount);
    this.netWalks = new Int32Array(2 * netCount);
  }

  /** Tells `meet` of the other pads, nearest first, until it answers true. */
  walk(source: number, walk: Walk, meet: (pad: number, edges: number) => boolean | void): void {
    const { queue, distances } = this;
    const { turns, mostEdges = Infinity } = walk;
    const direction = Number(walk.isForward);
    this.walkCount++;
    this.queueEnd = 0;
    this.reach(2 * source + direction, 0);
    for (let next = 0; next < this.queueEnd; next++) {
      const state = queue[next];
      const object = state >> 1;
      const edges = distances[state];
      if (object >= this.netlist.cellCount && object !== source && meet(object, edges)) break;
      if (edges === mostEdges) continue;
      this.leave(object, state & 1, edges + 1);
      if (turns && (state & 1) === direction) this.leave(object, direction ^ 1, edges + 1);
    }
    this.budget.spend(this.queueEnd);
  }

  private leave(object: number, forward: number, edges: number): void {
    const { netWalks, walkCount } = this;
    const { isDriven, graph } = this.netlist;
    const { cellStart, cellNets, netStart, netCells } = graph;
    for (let pin = cellStart[object]; pin < cellStart[object + 1]; pin++) {
      const net = cellNets[pin];
      const driver = isDriven[net] === 1 ? netCells[netStart[net]] : NONE;
      if (driver !== NONE && (driver === object) !== (forward === 1)) continue;
      if (netWalks[2 * net + forward] === walkCount) continue;
      netWalks[2 * net + forward] = walkCount;
      const first = netStart[net] + (driver === object ? 1 : 0);
      const end = driver === NONE || forward === 1 ? netStart[net + 1] : first + 1;
      for (let other = first; other < end; other++)
        this.reach(2 * netCells[other] + forward, edges);
    }
  }

  private reach(state: number, edges: number): void {
    if (this.stateWalks[state] === this.walkCount) return;
    this.stateWalks[state] = this.walkCount;
    this.distances[state] = edges;
    this.queue[this.queueEnd++] = state;
  }
}
