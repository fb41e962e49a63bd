import type { Budget } from '../budget';
import type { Library } from '../library/library';
import { mapCells } from '../mapping/map-cells';
import type { MappedCircuit } from '../mapping/mapped-circuit';
import { composeAncestors, type Descendant, sizeOf } from '../netlist/aig';
import type { Circuit } from '../netlist/circuit';
import { spreadAncestors } from '../netlist/spread-ancestors';
import type { Constraints } from '../timing/constraints';
import { findLiteralArrivals } from '../timing/literal-arrivals';
import { analyzeTiming, type Timing } from '../timing/static-timing';
import type { FlowOptions } from './optimize';

export interface SynthesisOptions {
  readonly library: Library;
  readonly effort: FlowOptions['effort'];
  readonly goal: FlowOptions['goal'];
  readonly constraints?: Constraints;
}

/** Plain data that can cross to another thread. */
export interface Synthesis {
  /** Its ancestors are nodes of the circuit that was given. */
  readonly mapped: MappedCircuit;
  /** The graph after optimizing. */
  readonly aig: { readonly nodes: number; readonly levels: number };
  readonly timing: Timing;
  /** For each literal of the circuit that was given, when the cell that carries it settles. */
  readonly literalArrivals: Float64Array;
}

/** Maps and times a circuit's optimized logic. Throws an `UnmappableError` if the library falls short. */
export function synthesize(
  circuit: Circuit,
  optimized: Descendant,
  { library, constraints }: SynthesisOptions,
  budget: Budget,
): Synthesis {
  const { aig } = optimized;
  const ancestors = spreadAncestors(circuit.aig, optimized);
  const cells = mapCells({ aig, boundary: circuit.boundary }, library, budget);
  const mapped = { ...cells, ancestors: composeAncestors(ancestors, cells.ancestors) };
  const timing = analyzeTiming(mapped, library, constraints);
  const literalArrivals = findLiteralArrivals(circuit.aig, mapped, library, timing.arrivals);
  return {
    mapped,
    aig: sizeOf(aig),
    timing,
    literalArrivals,
  };
}
