import type { Boundary } from '../../engine/netlist/circuit';

/** A writer that knows no flip-flop controls would lose a target's enables and resets. */
export function requirePlainRegisters({ registers }: Boundary): void {
  if (registers.some(({ controls }) => controls !== undefined)) {
    throw new Error("A register with an FPGA's controls can only be written as a primitive");
  }
}
