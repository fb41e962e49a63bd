import type { Formula } from '../boolean/formula';
import type { Budget } from '../budget';
import type { Library } from '../library/library';
import type { MappedCircuit } from '../mapping/mapped-circuit';
import { FALSE, inputLiteral, type Literal, TRUE } from '../netlist/aig';
import { AigBuilder } from '../netlist/aig-builder';
import { NONE } from '../netlist/circuit';
import { CircuitSolver } from '../verify/circuit-solver';
import type { TimedPath } from './paths';

const MOST_CONFLICTS = 1000;
const MOST_PROPAGATIONS = 2_000_000;

/**
 * Static sensitization: whether some values of the inputs and registers make each cell of a path
 * follow the one before, so that all their Boolean differences hold at once. `null` if undecided.
 */
export function isSensitizable(
  mapped: MappedCircuit,
  library: Library,
  { steps }: TimedPath,
  budget: Budget,
): boolean | null {
  const { types, pinStart, pins } = mapped;
  const builder = new AigBuilder(mapped.sourceNets.length);
  const literals = buildNets(builder, mapped, library, steps.at(-1)!.cell);
  const conditions = steps.slice(1).map(({ cell, net }, before) => {
    const { inputs, outputs } = library.cells[types[cell]];
    const nets = Array.from(pins.subarray(pinStart[cell], pinStart[cell + 1]));
    const { formula, enable } = outputs[nets.lastIndexOf(net) - inputs.length];
    const under = (each: Formula, value: Literal): Literal =>
      builder.formula(
        each,
        nets.map((input) => (input === steps[before].net ? value : literals[input])),
      );
    const difference = (each: Formula): Literal =>
      builder.xor(under(each, FALSE), under(each, TRUE));
    if (enable === undefined) return difference(formula);
    return builder.or(difference(enable), builder.and(under(enable, TRUE), difference(formula)));
  });
  const all = builder.tree('and', [TRUE, ...conditions]);
  if (all === TRUE || all === FALSE) return all === TRUE;
  const solver = new CircuitSolver(builder, budget.allowance(MOST_PROPAGATIONS));
  solver.open([all]);
  solver.widen(Infinity);
  const answer = solver.solve([all], MOST_CONFLICTS);
  return answer === 'undecided' ? null : answer === 'satisfiable';
}

/** The literal of each net of the registers, and of the cells up to `last`. */
function buildNets(
  builder: AigBuilder,
  mapped: MappedCircuit,
  library: Library,
  last: number,
): Int32Array {
  const { types, pinStart, pins, sourceNets, registerCells, boundary } = mapped;
  const literals = new Int32Array(mapped.netCount);
  literals[1] = TRUE;
  for (const [source, net] of sourceNets.entries())
    if (net !== NONE) literals[net] = inputLiteral(source);
  const build = (cell: number, stored: Literal): void => {
    const { inputs, outputs } = library.cells[types[cell]];
    let pin = pinStart[cell];
    const variables = inputs.map(() => literals[pins[pin++]] ?? FALSE);
    variables.push(stored);
    for (const { formula } of outputs) literals[pins[pin++]] = builder.formula(formula, variables);
  };
  for (const [register, cell] of registerCells.entries()) {
    if (cell !== NONE) build(cell, inputLiteral(boundary.registers[register].source));
  }
  for (let cell = 0; cell <= last; cell++) {
    if (library.cells[types[cell]].storage === undefined) build(cell, FALSE);
  }
  return literals;
}
