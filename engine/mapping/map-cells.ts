import type { Budget } from '../budget';
import type { Library } from '../library/library';
import type { Circuit } from '../netlist/circuit';
import { fanoutCounts } from '../optimize/fanouts';
import { AreaFlow } from './area-flow';
import { assemble } from './assemble';
import { bindBoundary } from './boundary-cells';
import { findCandidates } from './candidates';
import { Covering } from './covering';
import { ExactArea } from './exact-area';
import type { MappedCircuit } from './mapped-circuit';
import { matchTableOf } from './match-table';

const FLOW_PASSES = 3;
const EXACT_PASSES = 2;

/**
 * Covers a circuit with a library's cells for the least area that it can find; delay breaks ties.
 * The work is linear in the circuit, so the budget only cancels it.
 */
export function mapCells(circuit: Circuit, library: Library, budget: Budget): MappedCircuit {
  const table = matchTableOf(library);
  const binding = bindBoundary(circuit, library, table.inverter.area);
  const candidates = findCandidates(circuit.aig, binding.invertedSources, table, budget);
  const covering = new Covering(candidates, binding.demands);
  minimizeArea(covering, fanoutCounts(circuit.aig), budget);
  return assemble(circuit, library, binding, covering);
}

function minimizeArea(covering: Covering, fanouts: Int32Array, budget: Budget): void {
  const flow = new AreaFlow(covering, fanouts);
  for (let pass = 0; pass < FLOW_PASSES; pass++) {
    if (pass > 0) flow.learn();
    flow.run(budget);
    covering.countReferences();
  }
  const exact = new ExactArea(covering);
  for (let pass = 0; pass < EXACT_PASSES; pass++) exact.run(budget);
}
