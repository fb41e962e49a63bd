import type { Resources } from '../../../protocol/report';

/** A family's logic for sums and products, as plain data. Times are in ns. */
export interface ArithmeticShapes {
  readonly carry: CarryShape;
  readonly multiplier: MultiplierShape;
}

/** One cell of a carry chain. */
export interface CarryShape {
  readonly primitive: string;
  readonly bits: number;
  /**
   * What its two words of input are.
   * - `operands`: the addends.
   * - `ownLuts`: the same, but its own LUTs can complement them. The box's parameter `COMPLEMENTED`
   *   has a bit for each bit of the two words, the first word's lowest.
   * - `propagate`: the carry where the addends agree, and their XOR.
   */
  readonly feed: 'operands' | 'ownLuts' | 'propagate';
  readonly inputs: readonly [first: string, second: string, carry: string];
  readonly carryOutput: string;
  /** Absent if the sum is left to the LUTs. Such a cell has one bit. */
  readonly sum?: { readonly output: string; readonly delay: number };
  readonly uses: Partial<Resources>;
  /** To the carry out: from an addend, and from the carry in. */
  readonly entryDelay: number;
  readonly rippleDelay: number;
  /** A sum of fewer bits is left to the LUTs. */
  readonly leastBits: number;
  /** In a comparison, one bit of the chain serves as many bits as a LUT can read. */
  readonly packsComparisons: boolean;
}

export interface MultiplierShape {
  readonly primitive: string;
  /** The wider first. */
  readonly widths: readonly [number, number];
  readonly inputs: readonly [string, string];
  readonly output: string;
  /** The parameters that make each operand signed. Without them, both always are. */
  readonly signParameters?: readonly [string, string];
  /** Those that make it a plain multiplier, in Verilog's notation. */
  readonly parameters: readonly { readonly name: string; readonly value: string }[];
  /** The unsigned bits in each lower piece of an operand that is too wide. */
  readonly pieceBits: number;
  /** A product of fewer bits is left to the LUTs. */
  readonly leastBits: number;
  /** Otherwise it is used only on a device that is known to have it. */
  readonly isInEveryDevice: boolean;
  readonly delay: number;
}
