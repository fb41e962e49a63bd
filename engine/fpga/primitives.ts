/** How a netlist spells a family's LUTs and flip-flops. */
export interface LogicPrimitives {
  readonly lut: LutPrimitive;
  readonly flipFlop: FlipFlopPrimitives;
}

export interface LutPrimitive {
  readonly name: string;
  /** The least significant first. */
  readonly inputs: readonly string[];
  readonly output: string;
  /** The inputs that the carry cell beside it reads too, in the order of that cell's own. */
  readonly sharedWithCarry: readonly string[];
  /** The parameter that holds the truth table. */
  readonly table: string;
}

/** A control pin, and what it adds to the primitive's name. */
export interface ControlPin {
  readonly pin: string;
  readonly suffix: string;
}

/** A name is the stem with the suffixes of the edge, the enable and the set or reset, in that order. */
export interface FlipFlopPrimitives {
  readonly stem: string;
  readonly clock: string;
  readonly data: string;
  readonly output: string;
  readonly fallingSuffix: string;
  readonly enable: ControlPin;
  /** By the value that it stores. */
  readonly synchronous: readonly [ControlPin, ControlPin];
  readonly asynchronous: readonly [ControlPin, ControlPin];
}
