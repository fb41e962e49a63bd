import { NONE } from '../../netlist/circuit';
import { edgeLengthOf, type SteinerForest } from '../estimates/steiner-forest';
import type { Parasitics } from '../estimates/technology';
import type { WireTree } from './van-ginneken';

/** Sites for buffers lie this many row heights apart, or farther on an edge that would have too many. */
const ROWS_BETWEEN_SITES = 2;
const MOST_SITES_ON_EDGE = 32;

/** What the pins at each node of a forest weigh, and when they need their signal. */
export interface Readers {
  readonly loads: Float64Array;
  readonly requiredTimes: Float64Array;
}

/** A net's Steiner tree, with sites at the start of each edge and along it. */
export class SitedTree implements WireTree {
  readonly parents: number[] = [];
  readonly resistances: number[] = [];
  readonly capacitances: number[] = [];
  readonly loads: number[] = [];
  readonly requiredTimes: number[] = [];
  readonly isSite: boolean[] = [];
  readonly x: number[] = [];
  readonly y: number[] = [];
  /** For each of the net's nodes in the forest, from its root on, the node here. */
  readonly nodes: number[] = [];

  constructor(
    forest: SteinerForest,
    readonly net: number,
    readers: Readers,
    readonly driverResistance: number,
    private readonly wires: Parasitics & { readonly rowHeight: number },
  ) {
    const root = forest.nodeStart[net];
    for (let node = root; node < forest.nodeStart[net + 1]; node++) {
      const own =
        node === root
          ? this.addNode(NONE, forest.x[root], forest.y[root], 0)
          : this.addEdge(forest, node, this.nodes[forest.parents[node] - root]);
      this.nodes.push(own);
      this.loads[own] = readers.loads[node];
      this.requiredTimes[own] = readers.requiredTimes[node];
    }
  }

  /** Every path that only nears the edge's end is as long, so the sites lie on the straight line. */
  private addEdge(forest: SteinerForest, node: number, parent: number): number {
    const length = edgeLengthOf(forest, node);
    const wanted = Math.round(length / (ROWS_BETWEEN_SITES * this.wires.rowHeight));
    const steps = Math.max(1, Math.min(MOST_SITES_ON_EDGE, wanted));
    const [x, y] = [this.x[parent], this.y[parent]];
    const [across, up] = [(forest.x[node] - x) / steps, (forest.y[node] - y) / steps];
    let last = this.addNode(parent, x, y, 0);
    for (let step = 1; step <= steps; step++) {
      last = this.addNode(last, x + step * across, y + step * up, length / steps);
    }
    return last;
  }

  private addNode(parent: number, x: number, y: number, length: number): number {
    this.resistances.push(length * this.wires.resistance.value);
    this.capacitances.push(length * this.wires.capacitance.value);
    this.loads.push(0);
    this.requiredTimes.push(Infinity);
    this.isSite.push(parent !== NONE);
    this.x.push(x);
    this.y.push(y);
    return this.parents.push(parent) - 1;
  }
}
