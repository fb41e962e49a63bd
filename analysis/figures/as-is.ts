import { takeAsIs } from '../../engine/flow/as-is';
import type { Synthesis, SynthesisOptions } from '../../engine/flow/synthesize';
import { NoNetlistError } from '../../engine/mapping/own-cells';
import type { Lowering } from '../../engine/netlist/lowering';
import type { ElaboratedModule } from '../../language/design';
import { finding } from '../../language/findings/catalogue';
import { traceNode } from '../../language/origins';
import { DesignError } from '../errors';

const faults: Readonly<Record<NoNetlistError['fault'], string>> = {
  logic: 'This is logic, and not a cell, a gate, a plain register or a connection',
  mixed: 'This gate is no cell of the library, and others in the netlist are',
  loop: 'This cell lies on a combinational loop, or after one',
};

/** A module's own gates or LUTs as its cells. Throws a `DesignError` if it is no netlist. */
export function cellsAsWritten(
  module: ElaboratedModule,
  lowering: Lowering,
  { library, constraints }: SynthesisOptions,
): Synthesis {
  try {
    return takeAsIs(lowering, library, constraints);
  } catch (error) {
    if (!(error instanceof NoNetlistError)) throw error;
    const step = traceNode(module, lowering.flat, error.node).at(-1)!;
    const { span } = step.module.statements[step.statement];
    throw new DesignError(`cannot take '${module.definition.name}' as it is; leave out --as-is`, [
      finding('unsupported', span, faults[error.fault]),
    ]);
  }
}
