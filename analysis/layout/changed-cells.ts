import type { Synthesis } from '../../engine/flow/synthesize';
import type { MappedCircuit } from '../../engine/mapping/mapped-circuit';
import { findLiteralArrivals } from '../../engine/timing/literal-arrivals';
import { analyzeTiming } from '../../engine/timing/static-timing';
import type { ModuleFigures } from '../figures/module-figures';

/** A module's synthesis with other cells of the same function, timed again without wires. */
export function synthesisWith(
  { synthesis, costs, constraints }: ModuleFigures,
  mapped: MappedCircuit,
): Synthesis {
  const { lowering, library } = costs.mapping;
  const timing = analyzeTiming(mapped, library, constraints);
  const literalArrivals = findLiteralArrivals(
    lowering.circuit.aig,
    mapped,
    library,
    timing.arrivals,
  );
  return { ...synthesis, mapped, timing, literalArrivals };
}
