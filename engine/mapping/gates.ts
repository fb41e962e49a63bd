import { countOnes } from '../boolean/bits';
import type { Formula } from '../boolean/formula';
import type { Library, LibraryCell } from '../library/library';
import { lookUp } from '../library/table';
import { inputLiteral, negate } from '../netlist/aig';
import { simulateFormula } from '../verify/simulate';
import { dependsOn, isBinateIn, MOST_LEAVES, VARIABLE_LOW } from './cut-function';
import { tiesOf } from './ties';
import { UnmappableError } from './unmappable';
import { allWirings, pinWords, type Wiring } from './wiring';

/** A combinational cell seen as a function of `size` variables, all of which matter. */
export interface Gate {
  readonly cell: number;
  readonly area: number;
  readonly formula: Formula;
  readonly wiring: Wiring;
  readonly size: number;
  readonly low: number;
  readonly high: number;
}

/**
 * A cell's delay from each input, to one output or else to the slowest, when it drives two inputs
 * like that one and the input's slew is like the output's.
 */
export function nominalDelays({ inputs, outputs }: LibraryCell, output?: number): number[] {
  const delays = inputs.map(() => 0);
  const arcs = output === undefined ? outputs.flatMap((pin) => pin.arcs) : outputs[output].arcs;
  for (const { input, rise, fall } of arcs) {
    const load = 2 * inputs[input].capacitance;
    for (const edge of [rise, fall]) {
      if (edge === undefined) continue;
      const slew = edge.slew === undefined ? 0 : Math.max(0, lookUp(edge.slew, 0, load));
      delays[input] = Math.max(delays[input], lookUp(edge.delay, slew, load));
    }
  }
  return delays;
}

/** How much later a cell's slowest edge is for one more reader of the given load. */
export function addedDelay({ outputs }: LibraryCell, load: number): number {
  const edges = outputs.flatMap(({ arcs }) => arcs).flatMap(({ rise, fall }) => [rise, fall]);
  const added = edges.map((edge) =>
    edge === undefined ? 0 : lookUp(edge.delay, 0, 3 * load) - lookUp(edge.delay, 0, 2 * load),
  );
  return Math.max(0, ...added);
}

export const isInverter = ({ size, low }: Gate): boolean => size === 1 && low === ~VARIABLE_LOW[0];

/** An AND of two inputs, whatever is complemented. */
export const isAnd = ({ size, low }: Gate): boolean => size === 2 && countOnes(low) !== 16;

/**
 * The gates that covering can use, smallest and then fastest first. An inverter and an AND are
 * among them: where no cell is one, it is made by joining or tying off the inputs of a larger cell.
 */
export function gatesOf(library: Library): Gate[] {
  const cells = library.cells.flatMap((cell, index) => (isPlainLogic(cell) ? [index] : []));
  const gates = cells.flatMap((cell) => usesOf(library, cell));
  const ties = tiesOf(library).flatMap((tie, value) => (tie === undefined ? [] : value));
  const lacking = [];
  for (const { size, isWanted, name } of essentials) {
    if (gates.some(isWanted)) continue;
    const reduced = cells.flatMap((cell) => reductions(library, cell, size, ties)).filter(isWanted);
    if (reduced.length === 0) lacking.push(name);
    for (const gate of reduced) gates.push(gate);
  }
  if (lacking.length > 0) throw new UnmappableError(library, lacking.join(' and no '));
  const delays = library.cells.map((cell) => Math.max(0, ...nominalDelays(cell)));
  return gates.sort(
    (first, second) => first.area - second.area || delays[first.cell] - delays[second.cell],
  );
}

const essentials = [
  { size: 1, isWanted: isInverter, name: 'inverter' },
  { size: 2, isWanted: isAnd, name: 'AND, OR, NAND or NOR gate' },
];

function isPlainLogic({ inputs, outputs, storage, dontUse }: LibraryCell): boolean {
  return (
    !dontUse &&
    storage === undefined &&
    inputs.length > 0 &&
    inputs.length <= MOST_LEAVES &&
    outputs.length === 1 &&
    outputs[0].enable === undefined
  );
}

function wire(library: Library, cell: number, wiring: Wiring, size: number): Gate | undefined {
  const { area, outputs } = library.cells[cell];
  const { formula } = outputs[0];
  const low = simulateFormula(formula, pinWords(wiring, 'low'));
  const high = simulateFormula(formula, pinWords(wiring, 'high'));
  for (let variable = 0; variable < size; variable++) {
    if (!dependsOn(low, high, variable)) return undefined;
  }
  return { cell, area, formula, wiring, size, low, high };
}

/**
 * A cell as it is, and with pairs of its inputs fed a signal and its complement. The latter finds
 * the multiplexer and the XOR in an AOI22, which no cut shows as a function of four leaves.
 */
function usesOf(library: Library, cell: number): Gate[] {
  const byFunction = new Map<string, Gate>();
  for (const wiring of pairings(library.cells[cell].inputs.length)) {
    const paired = wiring.filter((literal) => literal & 1).map((literal) => (literal >> 1) - 1);
    const gate = wire(library, cell, wiring, wiring.length - paired.length);
    if (gate === undefined) continue;
    if (paired.every((variable) => isBinateIn(gate.low, gate.high, variable))) {
      byFunction.set(`${gate.low} ${gate.high}`, gate);
    }
  }
  return [...byFunction.values()];
}

/** The wirings that give each pin a new variable, or the complement of one used once before. */
function pairings(pinCount: number): Wiring[] {
  if (pinCount === 0) return [[]];
  return pairings(pinCount - 1).flatMap((wiring) => {
    const variables = wiring.filter((literal) => (literal & 1) === 0);
    const unused = variables.map(negate).filter((literal) => !wiring.includes(literal));
    return [inputLiteral(variables.length), ...unused].map((literal) => [...wiring, literal]);
  });
}

/** A gate for each function of `size` variables that a cell can be wired to give. */
function reductions(library: Library, cell: number, size: number, ties: number[]): Gate[] {
  const signals = Array.from({ length: size }, (_, variable) => inputLiteral(variable));
  const choices = [...new Set([...signals, ...ties])];
  const byFunction = new Map<number, Gate>();
  for (const wiring of allWirings(library.cells[cell].inputs.map(() => choices))) {
    const gate = wire(library, cell, wiring, size);
    if (gate !== undefined && !byFunction.has(gate.low)) byFunction.set(gate.low, gate);
  }
  return [...byFunction.values()];
}
