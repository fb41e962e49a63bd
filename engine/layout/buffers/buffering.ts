import type { MappedCircuit } from '../../mapping/mapped-circuit';
import type { WireTechnology } from '../estimates/technology';
import type { TimedCircuit } from '../estimates/wired-timing';
import type { MappedNetlist } from '../mapped-netlist';
import type { Placement, PlacementProblem } from '../problem';

export interface BufferingInput {
  readonly problem: PlacementProblem;
  /** A legal one. */
  readonly placement: Placement;
  readonly circuit: TimedCircuit;
  readonly technology: WireTechnology;
  /** For each cell of the library, in µm. One without a size is never inserted. */
  readonly sizes: readonly ({ readonly width: number; readonly height: number } | undefined)[];
}

/** Its places are those of its centre. Each inverter of a pair is one of these. */
export interface InsertedBuffer {
  /** Its object in the buffered problem. */
  readonly cell: number;
  /** The net of the problem without buffers that it lies on. */
  readonly net: number;
  readonly x: number;
  readonly y: number;
  /** Where on the wire it was to be. */
  readonly wanted: { readonly x: number; readonly y: number };
}

/** With wires. The slack is `Infinity` without clocks. */
export interface Speed {
  readonly delay: number;
  readonly slack: number;
}

/** How far the cells that were there have moved, in µm across and up together. */
export interface Displacement {
  readonly movedCells: number;
  readonly total: number;
  readonly most: number;
  /** The cells that moved beyond their mobility limit, across or up. */
  readonly violations: number;
}

/** What buffering did, as plain data. docs/buffers.md defines the figures. */
export interface Buffering {
  readonly buffers: readonly InsertedBuffer[];
  /** In the library's unit. */
  readonly area: number;
  /** The library has no buffer, so two inverters stand for one. */
  readonly usesInverters: boolean;
  readonly before: Speed;
  readonly after: Speed;
  readonly displacement: Displacement;
  /** More buffers would have helped, and the core had no room for them. */
  readonly lacksRoom: boolean;
}

/** The design with its buffers, in a legal placement. The nets of the mapped circuit keep their numbers. */
export interface BufferedLayout {
  readonly buffering: Buffering;
  readonly mapped: MappedCircuit;
  readonly netlist: MappedNetlist;
  readonly problem: PlacementProblem;
  readonly placement: Placement;
  /** For each object, the one that it was without buffers; `NONE` for a buffer. */
  readonly formerObjects: Int32Array;
}
