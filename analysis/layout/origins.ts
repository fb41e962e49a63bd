import type { MappedNetlist } from '../../engine/layout/mapped-netlist';
import { NONE } from '../../engine/netlist/circuit';
import { traceNode } from '../../language/origins';
import type { Span } from '../../language/source';
import type { ModuleFigures } from '../figures/module-figures';

/** The statement that made a node, in whichever module; or else the top's name. */
export function spanOfNode({ module, costs }: ModuleFigures, node: number): Span {
  if (node === NONE) return module.definition.nameSpan;
  const step = traceNode(module, costs.mapping.lowering.flat, node).at(-1)!;
  return step.module.statements[step.statement].span;
}

/** The type of a layout's cell, and its statement. */
export function describeCell(
  figures: ModuleFigures,
  { passedRegisters }: MappedNetlist,
  cell: number,
): { name: string; span: Span } {
  const { mapping, payers } = figures.costs;
  const { types, cellCount, boundary } = mapping.mapped;
  if (cell < cellCount) {
    return {
      name: mapping.library.cells[types[cell]].name,
      span: spanOfNode(figures, payers[cell]),
    };
  }
  const { node } = boundary.registers[passedRegisters[cell - cellCount]];
  return { name: 'register', span: spanOfNode(figures, node) };
}
