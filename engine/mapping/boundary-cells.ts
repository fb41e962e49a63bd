import type { Library, LibraryCell, Storage } from '../library/library';
import { FALSE, inputLiteral, type Literal, negate, TRUE } from '../netlist/aig';
import { type BoundaryRegister, type Circuit, NONE } from '../netlist/circuit';
import { simulateFormula } from '../verify/simulate';
import { MOST_LEAVES } from './cut-function';
import { UnmappableError } from './unmappable';
import { allWirings, pinWords, type Wiring } from './wiring';

/** A register or a three-state driver as a cell of the library. */
export interface BoundaryCell {
  readonly cell: number;
  /** The literal on each input, or `NONE` for the implicit clock. */
  readonly inputs: readonly Literal[];
  /** The output that is used, and whether it gives the complement. */
  readonly output: number;
  readonly inverted: boolean;
}

export interface ThreeStateCell extends BoundaryCell {
  readonly dataSink: number;
  readonly enableSink: number;
}

/** The cells around the logic, and what the logic must then deliver. */
export interface Binding {
  /** One for each register, or none if they pass through. */
  readonly registers: readonly BoundaryCell[];
  readonly threeStates: readonly ThreeStateCell[];
  /** The sources whose cell gives their complement. */
  readonly invertedSources: ReadonlySet<number>;
  /** The literal at each sink, or `NONE` where only one of the cells reads it. */
  readonly sinkLiterals: Int32Array;
  /** Those literals, and the ones on the cells' inputs. */
  readonly demands: readonly Literal[];
}

/** A cell wired to the signals below. */
interface Fit extends Omit<BoundaryCell, 'inputs'> {
  readonly wiring: Wiring;
}

const [DATA, CONTROL, SET, RESET, STORED] = [0, 1, 2, 3, 4].map(inputLiteral);
const [DATA_WORD, CONTROL_WORD, STORED_WORD] = pinWords([DATA, CONTROL, STORED]);
const DATA_CHOICES = [FALSE, TRUE, DATA, negate(DATA)];

export function bindBoundary(circuit: Circuit, library: Library, inverterArea: number): Binding {
  const registers = bindRegisters(circuit, library, inverterArea);
  const threeStates = bindThreeStates(circuit, library, inverterArea);
  const invertedSources = new Set<number>();
  const sinkLiterals = circuit.aig.outputs.slice();
  for (const [index, { inverted }] of registers.entries()) {
    const { source, data, clock, set, reset } = circuit.boundary.registers[index];
    if (inverted) invertedSources.add(source);
    for (const sink of [data, clock, set, reset]) if (sink !== NONE) sinkLiterals[sink] = NONE;
  }
  for (const { dataSink, enableSink } of threeStates) {
    sinkLiterals[dataSink] = sinkLiterals[enableSink] = NONE;
  }
  const pinLiterals = [...registers, ...threeStates].flatMap(({ inputs }) => inputs);
  const demands = [...sinkLiterals, ...pinLiterals].filter((literal) => literal !== NONE);
  return { registers, threeStates, invertedSources, sinkLiterals, demands };
}

/** A cell for each register, or none at all if the library has no registers. */
function bindRegisters(circuit: Circuit, library: Library, inverterArea: number): BoundaryCell[] {
  if (library.cells.every(({ storage }) => storage === undefined)) return [];
  const fits = new Map<string, Fit>();
  return circuit.boundary.registers.map((register) => {
    const need = describe(register);
    const key = `${need} ${register.invertedClock}`;
    const fit =
      fits.get(key) ??
      cheapest(library, inverterArea, (cell, index) => registerFits(cell, index, register));
    if (fit === undefined) throw new UnmappableError(library, need);
    fits.set(key, fit);
    return connect(fit, circuit, [register.data, register.clock, register.set, register.reset]);
  });
}

/** A cell for each three-state bit of a port, or none at all if the library has no such cell. */
function bindThreeStates(
  circuit: Circuit,
  library: Library,
  inverterArea: number,
): ThreeStateCell[] {
  const bits = circuit.boundary.ports.flatMap(({ sinks, enables }) =>
    enables
      .map((enableSink, bit) => ({ dataSink: sinks[bit], enableSink }))
      .filter(({ dataSink, enableSink }) => dataSink !== NONE && enableSink !== NONE),
  );
  const fit = bits.length === 0 ? undefined : cheapest(library, inverterArea, threeStateFits);
  if (fit === undefined) return [];
  return bits.map((bit) => ({ ...bit, ...connect(fit, circuit, [bit.dataSink, bit.enableSink]) }));
}

function describe({ kind, set, reset }: BoundaryRegister): string {
  const controls = [...(set === NONE ? [] : ['set']), ...(reset === NONE ? [] : ['reset'])];
  const name = kind === 'flipFlop' ? 'flip-flop' : 'latch';
  return controls.length === 0 ? name : `${name} with an asynchronous ${controls.join(' and ')}`;
}

/** Each complemented signal is priced as one inverter. */
function cheapest(
  library: Library,
  inverterArea: number,
  fitsOf: (cell: LibraryCell, index: number) => Iterable<Fit>,
): Fit | undefined {
  let best: Fit | undefined;
  let bestArea = Infinity;
  for (const [index, cell] of library.cells.entries()) {
    for (const fit of fitsOf(cell, index)) {
      const complemented = new Set(fit.wiring.filter((literal) => literal > TRUE && literal & 1));
      const area = cell.area + inverterArea * (complemented.size + Number(fit.inverted));
      if (area < bestArea) [best, bestArea] = [fit, area];
    }
  }
  return best;
}

/** The wirings under which a cell stores the data, whatever else it could do. */
function* registerFits(
  cell: LibraryCell,
  index: number,
  register: BoundaryRegister,
): Iterable<Fit> {
  const { storage } = cell;
  if (storage?.kind !== register.kind) return;
  if ((register.set !== NONE && !storage.set) || (register.reset !== NONE && !storage.reset))
    return;
  const choices = cell.inputs.map((_, input) => pinChoices(storage, input, register));
  if (choices.filter(({ length }) => length > 1).length > MOST_LEAVES) return;
  for (const wiring of allWirings(choices)) {
    const words = pinWords([...wiring, STORED]);
    if (simulateFormula(storage.nextState, words) !== DATA_WORD) continue;
    for (const [output, { formula, enable }] of cell.outputs.entries()) {
      const difference = simulateFormula(formula, words) ^ STORED_WORD;
      const drives = enable === undefined || simulateFormula(enable, words) === -1;
      if (drives && (difference === 0 || difference === -1)) {
        yield { cell: index, wiring, output, inverted: difference === -1 };
      }
    }
  }
}

function pinChoices(
  { clock, set, reset }: Storage,
  input: number,
  register: BoundaryRegister,
): Literal[] {
  if (input === clock.input) return [CONTROL ^ Number(clock.inverted !== register.invertedClock)];
  if (input === set?.input) return [(register.set === NONE ? FALSE : SET) ^ Number(set.inverted)];
  if (input !== reset?.input) return DATA_CHOICES;
  return [(register.reset === NONE ? FALSE : RESET) ^ Number(reset.inverted)];
}

function* threeStateFits({ inputs, outputs, storage }: LibraryCell, cell: number): Iterable<Fit> {
  const enable = outputs[0]?.enable;
  if (enable === undefined || storage !== undefined || inputs.length > MOST_LEAVES) return;
  const choices = [...DATA_CHOICES, CONTROL, negate(CONTROL)];
  for (const wiring of allWirings(inputs.map(() => choices))) {
    const words = pinWords(wiring);
    const wrong = (simulateFormula(outputs[0].formula, words) ^ DATA_WORD) & CONTROL_WORD;
    if (wrong === 0 && simulateFormula(enable, words) === CONTROL_WORD) {
      yield { cell, wiring, output: 0, inverted: false };
    }
  }
}

/** `sinks` has the sink of each signal of the wiring. */
function connect(
  { wiring, ...fit }: Fit,
  { aig }: Circuit,
  sinks: readonly number[],
): BoundaryCell {
  const inputs = wiring.map((literal) => {
    if (literal <= TRUE) return literal;
    const sink = sinks[(literal >> 1) - 1];
    return sink === NONE ? NONE : aig.outputs[sink] ^ (literal & 1);
  });
  return { ...fit, inputs };
}
