import type { SourceStatement } from './sources';

export interface SchematicData {
  /** The module's own, those of its children that have cells, and then its ports' declarations. */
  readonly statements: readonly SourceStatement[];
  readonly firstDeclaration: number;
  /** The module's word-level netlist, with a box for each instance. */
  readonly written: Graph;
  /** The cells of the flattened module. */
  readonly mapped: Graph;
}

/** Parts, joined by nets. Each output of a part is one net, and the nets are in the parts' order. */
export interface Graph {
  readonly types: readonly PartType[];
  readonly parts: {
    readonly types: readonly number[];
    /** -1 where no statement is to blame. */
    readonly statements: readonly number[];
    /** The name of a port, a register, an instance or a slice; otherwise empty. */
    readonly labels: readonly string[];
    readonly inputs: readonly (readonly Input[])[];
  };
  /** A name is empty unless the net certainly carries that signal. */
  readonly nets: { readonly names: readonly string[]; readonly widths: readonly number[] };
  /** The critical path, from its start. */
  readonly path: readonly PathPin[];
  /** For a statement without parts of its own, those that carry its values. */
  readonly standIns: Readonly<Record<number, readonly number[]>>;
  /** The parts of a huge design that are not here. */
  readonly leftOut: number;
}

/** A net, or the text that stands at the pin in its place, as a constant does. */
export type Input = number | string;

/** A part, and the input by which the path enters it: -1 if the path starts inside. */
export type PathPin = readonly [part: number, input: number];

/** `wiring` takes a word apart or joins words, and is no gate. */
export type Shape =
  'and' | 'or' | 'xor' | 'buffer' | 'mux' | 'register' | 'box' | 'wiring' | 'input' | 'output';

export interface PartType {
  readonly name: string;
  readonly shape: Shape;
  readonly inputs: readonly Pin[];
  readonly outputs: readonly Pin[];
  /** The inputs of each OR that feeds an `and`, or of each AND that feeds an `or`. */
  readonly groups?: readonly (readonly number[])[];
}

export interface Pin {
  readonly name: string;
  readonly isInverted?: boolean;
  /** A `control` selects in a multiplexer, or enables a buffer. A `clock` acts on its edge. */
  readonly role?: 'control' | 'clock';
}
