import { Budget } from '../../../engine/budget';
import type { Lowering } from '../../../engine/netlist/lowering';
import { ONE } from '../../../engine/netlist/netlist';
import { extractTable } from '../../../engine/sequential/states/extract';
import { limits, pastLimit } from '../../limits';
import type { Writer } from '../../writer';
import {
  refuseCells,
  synchronousBoundary,
  type SynchronousFormat,
} from '../../written/synchronous';
import { UnwritableError } from '../../written/unwritable';
import { kissText, legalWord } from './text';

const format: SynchronousFormat = { name: 'KISS2', legal: legalWord };

const bounds = {
  states: 'machineStates',
  transitions: 'coverCubes',
  budget: 'collapseSteps',
} as const;

export const kissWriter: Writer = { writeLogic, writeMapped: () => refuseCells(format) };

/** The states that the flip-flops reach from their initial values, 0 where they have none. */
function writeLogic(lowering: Lowering): string {
  const { inputs, outputs, states } = synchronousBoundary(lowering, format);
  if (inputs.length + outputs.length > limits.plaColumns) {
    throw new UnwritableError(pastLimit('plaColumns', 'it has too many inputs and outputs'));
  }
  const bits = states.toReversed();
  const logic = {
    aig: lowering.circuit.aig,
    inputs: inputs.map(({ literal }) => literal),
    outputs: outputs.map(({ literal }) => literal),
    states: bits,
    start: bits.map(({ initial }) => (initial === ONE ? '1' : '0')).join(''),
  };
  const most = { states: limits[bounds.states], transitions: limits[bounds.transitions] };
  const result = extractTable(logic, most, new Budget(limits[bounds.budget]));
  if (typeof result === 'string') {
    throw new UnwritableError(pastLimit(bounds[result], 'its state table is too large to build'));
  }
  return kissText({
    name: lowering.flat.module.name,
    inputs: inputs.map(({ name }) => name),
    outputs: outputs.map(({ name }) => name),
    states: result.codes.map((code) => `s${code}`),
    table: result.table,
    codes: bits.length === 0 ? undefined : result.codes,
  });
}
