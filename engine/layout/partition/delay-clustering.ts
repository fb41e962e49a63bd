import type { Budget } from '../../budget';
import { NONE } from '../../netlist/circuit';
import type { LayoutNetlist } from '../problem';

/** Each cell has a delay of 1, and a wire within a cluster has none. */
export interface DelayModel {
  readonly mostCells: number;
  /** Of a wire between two clusters. */
  readonly wireDelay: number;
}

export interface DelayClusters {
  /** For each cell, the earliest that its output can settle under any clustering. */
  readonly labels: Int32Array;
  /**
   * The clusters that reach those times at the ends of all paths, the most critical first. Each
   * begins with its root. A cell that is in several would have to be built as often.
   */
  readonly clusters: readonly Int32Array[];
}

/**
 * Clusters for the least delay on the longest path (Rajaraman and Wong). Paths begin at cells that
 * no cell drives and at registers. A combinational loop is broken where it is first met.
 */
export function clusterForDelay(
  netlist: LayoutNetlist,
  model: DelayModel,
  budget: Budget,
): DelayClusters {
  const labelling = new Labelling(netlist, model);
  const order = topologicalOrder(netlist);
  for (const cell of order) {
    budget.spend();
    labelling.label(cell);
  }
  return { labels: labelling.labels, clusters: labelling.neededClusters(order) };
}

/** For each cell, the most critical cluster that has it: a layout has each cell only once. */
export function withoutCopies({ labels, clusters }: DelayClusters): Int32Array {
  const homes = new Int32Array(labels.length).fill(NONE);
  clusters.forEach((cluster, index) => {
    for (const cell of cluster) if (homes[cell] === NONE) homes[cell] = index;
  });
  return homes;
}

/** The other cell that drives a net of a cell, or `NONE`. */
function driverOf(netlist: LayoutNetlist, cell: number, net: number): number {
  const driver = netlist.graph.netCells[netlist.graph.netStart[net]];
  return netlist.isDriven[net] === 1 && driver !== cell && driver < netlist.cellCount
    ? driver
    : NONE;
}

/** Depth first, so that only one edge of a loop points backwards. */
export function topologicalOrder(netlist: LayoutNetlist): Int32Array {
  const { cellCount, endsPaths } = netlist;
  const { cellStart, cellNets } = netlist.graph;
  const order = new Int32Array(cellCount);
  const nextPins = cellStart.slice(0, cellCount);
  const seen = new Uint8Array(cellCount);
  const stack: number[] = [];
  let length = 0;
  const visit = (cell: number): void => {
    if (cell === NONE || seen[cell] === 1) return;
    seen[cell] = 1;
    stack.push(cell);
  };
  for (let first = 0; first < cellCount; first++) {
    for (visit(first); stack.length > 0;) {
      const cell = stack[stack.length - 1];
      if (endsPaths[cell] === 0 && nextPins[cell] < cellStart[cell + 1]) {
        visit(driverOf(netlist, cell, cellNets[nextPins[cell]++]));
      } else {
        order[length++] = cell;
        stack.pop();
      }
    }
  }
  return order;
}

class Labelling {
  /** 0 until a cell is labelled. */
  readonly labels: Int32Array;
  /** Those of cell `c` are from `c * mostCells` on, up to a `NONE`. */
  private readonly members: Int32Array;
  private readonly ranks: Int32Array;
  private labelled = 0;
  /** The cells that drive the cluster under way, and the longest delay from each to its root. */
  private readonly inputs = new Map<number, number>();

  constructor(
    private readonly netlist: LayoutNetlist,
    private readonly model: DelayModel,
  ) {
    this.labels = new Int32Array(netlist.cellCount);
    this.members = new Int32Array(netlist.cellCount * model.mostCells).fill(NONE);
    this.ranks = new Int32Array(netlist.cellCount).fill(netlist.cellCount);
  }

  /**
   * The cluster takes the cells whose signals would reach the root last. None is later than a cell
   * that it drives, so they are found by growing from the root, without a matrix of all delays.
   */
  label(root: number): void {
    const { labels, inputs } = this;
    const cluster = this.clusterOf(root);
    this.ranks[root] = this.labelled++;
    inputs.clear();
    let label = 0;
    let cell = root;
    for (let size = 0; size < cluster.length && cell !== NONE; size++) {
      const distance = inputs.get(cell) ?? 0;
      inputs.delete(cell);
      cluster[size] = cell;
      const fanins = this.faninsOf(cell);
      if (fanins.length === 0) label = Math.max(label, 1 + distance);
      for (const fanin of fanins) {
        if (cluster.includes(fanin)) continue;
        inputs.set(fanin, Math.max(inputs.get(fanin) ?? 0, distance + 1));
      }
      cell = this.latestInput();
    }
    const outside = cell === NONE ? 0 : labels[cell] + inputs.get(cell)! + this.model.wireDelay;
    labels[root] = Math.max(label, outside);
  }

  /** From the ends of the paths backwards, each cluster calls for those of its inputs. */
  neededClusters(order: Int32Array): Int32Array[] {
    const tails = this.pathEnds();
    const roots: number[] = [];
    for (const root of order.toReversed()) {
      if (tails[root] === NONE) continue;
      roots.push(root);
      this.lengthenTails(root, tails);
    }
    const lengthOf = (root: number): number => this.labels[root] + tails[root];
    roots.sort((first, second) => lengthOf(second) - lengthOf(first));
    return roots.map((root) => this.clusterOf(root).filter((cell) => cell !== NONE));
  }

  /** 0 for a cell that drives a pad, a register or nothing, and `NONE` for the others. */
  private pathEnds(): Int32Array {
    const { netlist } = this;
    const { netCount, netStart, netCells } = netlist.graph;
    const tails = new Int32Array(netlist.cellCount);
    for (let cell = 0; cell < tails.length; cell++) {
      for (const fanin of this.faninsOf(cell)) tails[fanin] = NONE;
    }
    for (let net = 0; net < netCount; net++) {
      for (let pin = netStart[net]; pin < netStart[net + 1]; pin++) {
        const sink = netCells[pin];
        if (sink < netlist.cellCount && netlist.endsPaths[sink] === 0) continue;
        const driver = driverOf(netlist, sink, net);
        if (driver !== NONE) tails[driver] = 0;
      }
    }
    return tails;
  }

  /** A root's tail is the longest delay from its output to the end of a path. */
  private lengthenTails(root: number, tails: Int32Array): void {
    const { ranks } = this;
    const cluster = this.clusterOf(root).filter((cell) => cell !== NONE);
    cluster.sort((first, second) => ranks[second] - ranks[first]);
    const inner = new Int32Array(cluster.length).fill(tails[root]);
    cluster.forEach((cell, index) => {
      for (const fanin of this.faninsOf(cell)) {
        const place = cluster.indexOf(fanin);
        const tail = inner[index] + 1;
        if (place >= 0) inner[place] = Math.max(inner[place], tail);
        else tails[fanin] = Math.max(tails[fanin], tail + this.model.wireDelay);
      }
    });
  }

  private clusterOf(root: number): Int32Array {
    const { mostCells } = this.model;
    return this.members.subarray(root * mostCells, (root + 1) * mostCells);
  }

  private latestInput(): number {
    let latest = NONE;
    let latestTime = 0;
    for (const [cell, distance] of this.inputs) {
      if (this.labels[cell] + distance <= latestTime) continue;
      latest = cell;
      latestTime = this.labels[cell] + distance;
    }
    return latest;
  }

  private faninsOf(cell: number): number[] {
    const { netlist, ranks } = this;
    const { cellStart, cellNets } = netlist.graph;
    const fanins: number[] = [];
    if (netlist.endsPaths[cell] === 1) return fanins;
    for (let pin = cellStart[cell]; pin < cellStart[cell + 1]; pin++) {
      const driver = driverOf(netlist, cell, cellNets[pin]);
      if (driver !== NONE && ranks[driver] < ranks[cell]) fanins.push(driver);
    }
    return fanins;
  }
}
