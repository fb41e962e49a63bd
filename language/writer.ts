import type { Library } from '../engine/library/library';
import type { MappedCircuit } from '../engine/mapping/mapped-circuit';
import type { Lowering } from '../engine/netlist/lowering';

/** Writes a flat netlist in one format. Throws `UnwritableError` at what the format cannot hold. */
export interface Writer {
  writeLogic(lowering: Lowering): string | Uint8Array;
  writeMapped(lowering: Lowering, mapped: MappedCircuit, library: Library): string;
}
