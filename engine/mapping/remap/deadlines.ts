import { NONE } from '../../netlist/circuit';
import { TOLERANCE } from '../covering';
import type { MatchTable } from '../match-table';
import type { NetGraph } from './net-graph';

/** A cell's nominal delays are for this many readers. */
const NOMINAL_READERS = 2;

/**
 * Arrival and required times for one pass over the cells in their order, by the delays that the
 * mapper uses. A cell is *settled* once the pass has come to it, or a replacement reads it; it
 * then stays as it is, so the required times of the others hold without being updated.
 */
export class Deadlines {
  /** By net. An arrival holds once its cell is settled, or just after `update`. */
  readonly arrivals: Float64Array;
  readonly required: Float64Array;
  readonly isSettled: Uint8Array;
  /** The latest arrival before the pass. */
  readonly delay: number;

  constructor(
    private readonly graph: NetGraph,
    private readonly table: MatchTable,
  ) {
    this.arrivals = new Float64Array(graph.drivers.length);
    this.required = new Float64Array(graph.drivers.length);
    this.isSettled = new Uint8Array(graph.types.length);
    for (let cell = 0; cell < graph.cellCount; cell++) this.update(cell);
    this.delay = this.arrivals.reduce((latest, arrival) => Math.max(latest, arrival), 0);
  }

  /** Has every path end by this time. */
  require(deadline: number): void {
    const { graph, required } = this;
    const { types, pins, pinStart, outputPin } = graph;
    required.fill(deadline);
    for (let cell = graph.cellCount - 1; cell >= 0; cell--) {
      if (graph.kinds.isRegister[types[cell]]) continue;
      let time = deadline;
      for (let pin = outputPin[cell]; pin < pinStart[cell + 1]; pin++) {
        time = Math.min(
          time,
          required[pins[pin]] - this.loadDelay(types[cell], graph.references[pins[pin]]),
        );
      }
      const delays = this.table.delays[types[cell]];
      for (let pin = pinStart[cell]; pin < outputPin[cell]; pin++) {
        required[pins[pin]] = Math.min(required[pins[pin]], time - delays[pin - pinStart[cell]]);
      }
    }
  }

  /** Finds a cell's arrival from those of its inputs. */
  update(cell: number): void {
    const { arrivals, graph } = this;
    const { types, pins, pinStart, outputPin } = graph;
    const delays = this.table.delays[types[cell]];
    const isRegister = graph.kinds.isRegister[types[cell]] === 1;
    let arrival = 0;
    for (let pin = pinStart[cell]; pin < outputPin[cell]; pin++) {
      const start = isRegister ? 0 : arrivals[pins[pin]];
      arrival = Math.max(arrival, start + delays[pin - pinStart[cell]]);
    }
    for (let pin = outputPin[cell]; pin < pinStart[cell + 1]; pin++) {
      arrivals[pins[pin]] = arrival + this.loadDelay(types[cell], graph.references[pins[pin]]);
    }
  }

  /** What a cell's readers add to its nominal delays. */
  loadDelay(type: number, readers: number): number {
    return this.table.delaysPerReader[type] * (readers - NOMINAL_READERS);
  }

  /** Whether the paths through a net have the slack for more readers. */
  bearsReaders(net: number, count: number): boolean {
    return this.arrivals[net] + count * this.delayPerReader(net) <= this.required[net] + TOLERANCE;
  }

  /** Takes that slack. */
  addReader(net: number): void {
    this.required[net] -= this.delayPerReader(net);
  }

  delayPerReader(net: number): number {
    const driver = this.graph.drivers[net];
    return driver === NONE ? 0 : this.table.delaysPerReader[this.graph.types[driver]];
  }

  /** Settles what drives a net of a window. All before the window is settled, so this stays in it. */
  settle(net: number): void {
    const { pins, pinStart, outputPin } = this.graph;
    const cell = this.graph.functionAt(net);
    if (cell === NONE || this.isSettled[cell]) return;
    this.isSettled[cell] = 1;
    for (let pin = pinStart[cell]; pin < outputPin[cell]; pin++) this.settle(pins[pin]);
    this.update(cell);
  }
}
