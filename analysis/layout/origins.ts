import { NONE } from '../../engine/netlist/circuit';
import { traceNode } from '../../language/origins';
import type { Span } from '../../language/source';
import type { ModuleFigures } from '../figures/module-figures';

/** The statement that made a cell of the mapped circuit, in whichever module; or else the top's name. */
export function spanOfCell({ module, costs }: ModuleFigures, cell: number): Span {
  const node = costs.payers[cell] ?? NONE;
  if (node === NONE) return module.definition.nameSpan;
  const step = traceNode(module, costs.mapping.lowering.flat, node).at(-1)!;
  return step.module.statements[step.statement].span;
}
