import type { Hypergraph } from '../partition/hypergraph';

/** The types of block that every netlist has. Those of its black boxes follow. */
export const LOGIC_BLOCK = 0;
export const PAD_BLOCK = 1;

/** What takes a site of a fabric, and the nets between: first the logic, then the pads, then the black boxes. */
export interface BlockNetlist {
  readonly blockCount: number;
  /** `logic`, `pad`, and then each type of black box. */
  readonly typeNames: readonly string[];
  /** For each block, an index into `typeNames`. */
  readonly types: Int32Array;
  /** The blocks are its cells. A net's first pin is its driver, and it has at least one more. */
  readonly graph: Hypergraph;
}

/**
 * A mapped circuit in blocks, as plain data. Constants, nets within one block and the ways to clock
 * pins need no wire, and are not in the graph.
 */
export interface PackedNetlist extends BlockNetlist {
  /** For each net, that of the mapped circuit. */
  readonly mappedNets: Int32Array;
  /** The block of each cell of the mapped circuit, and of each register and black box of its boundary. */
  readonly cellBlocks: Int32Array;
  readonly registerBlocks: Int32Array;
  readonly boxBlocks: Int32Array;
  /** For each sink of the boundary, the block that reads it; `NONE` for a clock pin or a probe. */
  readonly sinkBlocks: Int32Array;
  /** For each block: its port and the bit's position, or `NONE` if it is no pad. */
  readonly padPorts: Int32Array;
  readonly padPositions: Int32Array;
}

/** What one logic block of a fabric holds. */
export interface BlockLimits {
  readonly lutInputs: number;
  /** How many LUTs, each with a flip-flop behind it and one output. */
  readonly luts: number;
  /** How many nets may enter, clocks aside. */
  readonly inputs: number;
  /** How many clocks its flip-flops may have; the two edges of one net are two. */
  readonly clocks: number;
}

/** Something of the circuit fits no block. The message names the resource. */
export class UnpackableError extends Error {
  override readonly name = 'UnpackableError';
}

/** How many blocks there are of each type, by its name. */
export function blockCountsOf({ typeNames, types }: BlockNetlist): Map<string, number> {
  const counts = new Int32Array(typeNames.length);
  for (const type of types) counts[type]++;
  return new Map(typeNames.map((name, type) => [name, counts[type]]));
}
