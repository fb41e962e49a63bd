import type { Routes, RoutingGraph } from './graph';

/** What sharing a node costs in the first round, how that grows with each, and where it ends. */
const FIRST_PRESSURE = 0.5;
const PRESSURE_GROWTH = 1.2;
const MOST_PRESSURE = 20;
/** What a round over capacity adds to a node's cost for good, as a share of it. */
const HISTORY_STEP = 0.25;

/** What one more net pays for each node: its cost, times its past congestion, times its present one. */
export class Prices {
  /** For each node. */
  readonly prices: Float32Array;
  readonly uses: Int32Array;
  private readonly histories: Float32Array;
  private pressure = FIRST_PRESSURE;

  constructor(
    private readonly graph: RoutingGraph,
    private readonly mostPressure: number = MOST_PRESSURE,
  ) {
    this.prices = new Float32Array(graph.nodeCount);
    this.uses = new Int32Array(graph.nodeCount);
    this.histories = new Float32Array(graph.nodeCount).fill(1);
    for (let node = 0; node < graph.nodeCount; node++) this.update(node);
  }

  isOverfull(node: number): boolean {
    return this.uses[node] > this.graph.capacities[node];
  }

  /** Over all nodes, the nets beyond capacity. */
  get overflow(): number {
    const { uses, graph } = this;
    let sum = 0;
    for (let node = 0; node < uses.length; node++)
      sum += Math.max(0, uses[node] - graph.capacities[node]);
    return sum;
  }

  /** Lays some steps down, with a `change` of 1, or takes them up, with -1. */
  occupy({ nodes }: Pick<Routes, 'nodes'>, first: number, end: number, change: number): void {
    for (let step = first; step < end; step++) {
      this.uses[nodes[step]] += change;
      this.update(nodes[step]);
    }
  }

  endRound(): void {
    this.pressure = Math.min(this.mostPressure, this.pressure * PRESSURE_GROWTH);
    for (let node = 0; node < this.uses.length; node++) {
      this.histories[node] += HISTORY_STEP * this.excessOf(node, this.uses[node]);
      this.update(node);
    }
  }

  private update(node: number): void {
    const present = 1 + this.pressure * this.excessOf(node, this.uses[node] + 1);
    this.prices[node] = this.graph.costs[node] * this.histories[node] * present;
  }

  /** The first net too many counts 1, and each further one as a share of the capacity. */
  private excessOf(node: number, use: number): number {
    const capacity = this.graph.capacities[node];
    return use > capacity ? 1 + (use - capacity - 1) / Math.max(1, capacity) : 0;
  }
}
