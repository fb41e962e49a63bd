import type { LibraryCell } from '../../engine/library/library';
import { NONE } from '../../engine/netlist/circuit';
import { outputOfState } from '../../engine/mapping/sequential/register-types';
import { NameTable } from '../written/name-table';
import type { Net, WrittenNetlist } from '../written/written-netlist';

/** ABC reads no register cells, so one that a `.latch` describes in full is written as that. */
export function isPlainRegister(cell: LibraryCell): boolean {
  const { storage, inputs, outputs } = cell;
  if (storage === undefined || storage.set !== undefined || storage.reset !== undefined) {
    return false;
  }
  const isData = storage.nextState.kind === 'variable' && inputs.length === 2;
  return isData && outputs.length === 1 && outputOfState(cell, false) === 0;
}

/** A `.gate` has no implicit clock. If one needs it, all registers on it get one added input. */
export function withExplicitClock(netlist: WrittenNetlist): WrittenNetlist {
  if (!netlist.cells.some(({ inputs }) => inputs.includes(NONE))) return netlist;
  const names = new NameTable();
  for (const { name } of netlist.ports) names.reserve(name);
  const clock = netlist.netCount;
  const port = { name: names.claim('clock'), direction: 'input', bits: [clock] } as const;
  const explicit = (net: Net): Net => (net === NONE ? clock : net);
  return {
    ...netlist,
    netCount: clock + 1,
    ports: [...netlist.ports, port],
    pins: new Map(netlist.pins).set(clock, { port, position: 0 }),
    cells: netlist.cells.map((use) => ({ ...use, inputs: use.inputs.map(explicit) })),
    registers: netlist.registers.map((register) => ({
      ...register,
      clock: explicit(register.clock),
    })),
  };
}
