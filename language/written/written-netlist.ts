import type { Formula } from '../../engine/boolean/formula';
import type { LibraryCell } from '../../engine/library/library';
import type { Bit, BoxNode, BoxPin, Port } from '../../engine/netlist/netlist';

/** Nets 0 and 1 are the constants. */
export type Net = number;

/** A flat netlist of one-bit elements, ready to be spelled in any format. */
export interface WrittenNetlist {
  readonly name: string;
  readonly ports: readonly Port[];
  readonly netCount: number;
  /** The nets that go by a port bit's name. An inout may have two: the one read, the one driven. */
  readonly pins: ReadonlyMap<Net, Pin>;
  /** The names that other nets had in the source. They may collide, or be illegal in a format. */
  readonly sourceNames: ReadonlyMap<Net, string>;
  /** The outputs of the registers that must stay even if unused, constant or duplicates. */
  readonly keptNets: ReadonlySet<Net>;
  readonly gates: readonly Gate[];
  readonly copies: readonly Copy[];
  readonly registers: readonly Register[];
  readonly cells: readonly CellUse[];
  readonly boxes: readonly BoxUse[];
}

export interface Pin {
  readonly port: Port;
  readonly position: number;
}

export interface Gate {
  /** Variable `i` is input `i`. */
  readonly formula: Formula;
  readonly inputs: readonly Net[];
  readonly output: Net;
  /** Present on a three-state driver. */
  readonly enable?: Net;
  /** The library cell that it spells out. */
  readonly cellName?: string;
}

/** A wire between two nets that need different names. */
export interface Copy {
  readonly input: Net;
  readonly output: Net;
}

/** `clock` is `NONE` for the implicit clock, and `set` and `reset` where there is none. */
export interface Register {
  readonly kind: 'flipFlop' | 'latch';
  readonly invertedClock: boolean;
  readonly initial: Bit;
  readonly data: Net;
  readonly clock: Net;
  readonly set: Net;
  readonly reset: Net;
  readonly output: Net;
  readonly cellName?: string;
}

/** An instance of a library cell. A clock pin is `NONE` on the implicit clock, an output if open. */
export interface CellUse {
  readonly cell: LibraryCell;
  readonly inputs: readonly Net[];
  readonly outputs: readonly Net[];
  readonly initial: Bit;
}

export interface BoxUse extends Pick<BoxNode, 'name' | 'type' | 'parameters'> {
  readonly pins: readonly {
    readonly name: string;
    readonly direction: BoxPin['direction'];
    readonly nets: readonly Net[];
  }[];
}
