import { evaluate } from '../../engine/boolean/formula';
import type { Library, LibraryCell } from '../../engine/library/library';
import { constantsOf, isTie } from '../../engine/mapping/ties';
import { NONE } from '../../engine/netlist/circuit';
import type { WrittenNetlist } from '../written/written-netlist';

/** The smallest cells of a library that can stand for a wire or a constant. */
export interface WiringCells {
  readonly buffer?: LibraryCell;
  readonly inverter?: LibraryCell;
  /** For 0 and for 1. */
  readonly constants?: readonly (LibraryCell | undefined)[];
  /** A cell that gives `value` from any signal on its first pin and the complement on the others. */
  readonly contradiction?: { readonly cell: LibraryCell; readonly value: boolean };
}

export function findWiringCells(library: Library): WiringCells {
  const gates = library.cells
    .filter(({ dontUse }) => !dontUse)
    .filter(({ storage, outputs }) => !storage && outputs.length === 1 && !outputs[0].enable)
    .sort((first, second) => first.area - second.area);
  const withTable = (...table: boolean[]): LibraryCell | undefined =>
    gates.find(
      ({ inputs, outputs: [{ formula }] }) =>
        2 ** inputs.length === table.length &&
        table.every((value, input) => evaluate(formula, () => input === 1) === value),
    );
  const opposed = ({ outputs }: LibraryCell, signal: boolean): boolean =>
    evaluate(outputs[0].formula, (pin) => (pin === 0) === signal);
  const cell = gates.find(
    (gate) => gate.inputs.length > 1 && opposed(gate, false) === opposed(gate, true),
  );
  return {
    contradiction: cell && { cell, value: opposed(cell, false) },
    buffer: withTable(false, true),
    inverter: withTable(true, false),
    constants: library.format === 'Liberty' ? [] : [withTable(false), withTable(true)],
  };
}

/** ABC leaves tie cells out of a Liberty library, and then refuses a netlist that has one. */
export function withoutTies(netlist: WrittenNetlist): WrittenNetlist {
  const constants = netlist.cells
    .filter(({ cell }) => isTie(cell))
    .flatMap(({ cell, outputs }) =>
      constantsOf(cell).map((input, pin) => ({ input, output: outputs[pin] })),
    );
  return {
    ...netlist,
    cells: netlist.cells.filter(({ cell }) => !isTie(cell)),
    copies: [...netlist.copies, ...constants.filter(({ output }) => output !== NONE)],
  };
}

/**
 * Gives each register a data net that a cell drives and no port or other register has. ABC puts a
 * buffer on any other, and aborts if the library has none.
 */
export function withOwnDataNets(netlist: WrittenNetlist): WrittenNetlist {
  const driven = netlist.cells.flatMap(({ outputs }) => outputs);
  const free = new Set(driven.filter((net) => !netlist.pins.has(net)));
  const copies = [...netlist.copies];
  let { netCount } = netlist;
  const registers = netlist.registers.map((register) => {
    if (free.delete(register.data)) return register;
    copies.push({ input: register.data, output: netCount });
    return { ...register, data: netCount++ };
  });
  return { ...netlist, netCount, copies, registers };
}
