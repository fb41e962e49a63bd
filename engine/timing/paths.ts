import { NONE } from '../netlist/circuit';
import type { DelayGraph, End, Start } from './delay-graph';
import { RISE } from './edge-arcs';

export interface TimedPath {
  readonly source: number;
  readonly sink: number;
  /** The registers at its two ends; `NONE` at a port or a black box. */
  readonly fromRegister: number;
  readonly toRegister: number;
  /** The first is at the source. */
  readonly steps: readonly PathStep[];
  /** At its end, past the last wire. */
  readonly arrival: number;
  readonly setup: number;
}

export interface PathStep {
  readonly net: number;
  readonly rising: boolean;
  /**
   * The cell that drives the net, and its input that the last step's net is on. Both are `NONE` at
   * a source's net, which past the first step is the output of a hard block.
   */
  readonly cell: number;
  readonly input: number;
  /** From the clock edge that launches the path. */
  readonly arrival: number;
  readonly slew: number;
  readonly load: number;
}

/** The latest time at each node on paths from some starts: `-Infinity` where none leads. */
export class Arrivals {
  readonly times: Float64Array;
  private readonly causes: Int32Array;

  constructor(
    private readonly graph: DelayGraph,
    private readonly starts: readonly Start[],
  ) {
    const times = (this.times = new Float64Array(graph.slews.length).fill(-Infinity));
    this.causes = new Int32Array(times.length).fill(NONE);
    for (const { node, delay } of starts) times[node] = Math.max(times[node], delay);
    graph.propagateArrivals(times, this.causes);
  }

  /** The latest path to an end that one of the starts leads to. */
  pathTo({ node: last, sink, register, wire, setup }: End): TimedPath {
    const { mapped, drivers, tails, arcPins, slews, loads } = this.graph;
    const steps: PathStep[] = [];
    let node = last;
    for (; ; node = tails[this.causes[node]]) {
      const arc = this.causes[node];
      const cell = drivers[node >> 1];
      steps.push({
        net: node >> 1,
        rising: (node & 1) === RISE,
        cell,
        input: arc === NONE || cell === NONE ? NONE : arcPins[arc] - mapped.pinStart[cell],
        arrival: this.times[node],
        slew: slews[node],
        load: loads[node],
      });
      if (arc === NONE) break;
    }
    const { source, register: fromRegister } = this.starts.find((start) => start.node === node)!;
    const arrival = this.times[last] + wire;
    steps.reverse();
    return { source, sink, fromRegister, toRegister: register, steps, arrival, setup };
  }
}
