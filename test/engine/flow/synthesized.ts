import { Budget } from '../../../engine/budget';
import { optimize } from '../../../engine/flow/optimize';
import { synthesize } from '../../../engine/flow/synthesize';
import type { Library } from '../../../engine/library/library';
import type { Circuit } from '../../../engine/netlist/circuit';

/** A circuit through the fast flow and the mapper. */
export function synthesized(circuit: Circuit, library: Library, budget = new Budget()) {
  const options = { effort: 'fast', goal: 'area', seed: 1, library } as const;
  return synthesize(circuit, optimize(circuit.aig, options, budget), options, budget);
}
