import { VARIABLE_WORDS } from '../../boolean/truth-word';
import type { Control, Library } from '../../library/library';
import { FALSE, inputLiteral, type Literal, nodeOf, TRUE } from '../../netlist/aig';
import { type BoundaryRegister, type Circuit, NONE } from '../../netlist/circuit';
import type { RegisterCell } from '../boundary-cells';
import { UnmappableError } from '../unmappable';
import { complementCount, type Wiring } from '../wiring';
import { STORED } from './next-state';
import { type RegisterType, registerTypesOf } from './register-types';

/** A cell whose clock, set and reset can serve a register, whatever its data pins then need. */
export interface RegisterOption {
  readonly type: RegisterType;
  readonly storesComplement: boolean;
  /** The output that gives the register's value, and the one that gives its complement. */
  readonly outputs: RegisterType['outputs'];
  /** With an inverter for each control of the other polarity. */
  readonly area: number;
}

/** Registers with one key have the same options. */
export function needOf(register: BoundaryRegister): string {
  return `${describe(register)} ${register.invertedClock}`;
}

function describe({ kind, set, reset }: BoundaryRegister): string {
  const name = kind === 'flipFlop' ? 'flip-flop' : 'latch';
  if (set === NONE && reset === NONE) return name;
  const controls = set === NONE ? 'reset' : reset === NONE ? 'set' : 'set and reset';
  return `${name} with an asynchronous ${controls}`;
}

/** Of those that differ only in their controls, the smallest. */
export function registerOptions(
  register: BoundaryRegister,
  library: Library,
  inverterArea: number,
  storesComplement: boolean,
): RegisterOption[] {
  // With both, swapping them would let the set win.
  if (storesComplement && register.set !== NONE && register.reset !== NONE) return [];
  const options: RegisterOption[] = [];
  for (const type of registerTypesOf(library)) {
    const { kind, clock } = type.storage;
    const used = controlsOf(register, type, storesComplement).filter(([sink]) => sink !== NONE);
    if (kind !== register.kind || used.some(([, control]) => control === undefined)) continue;
    const inversions =
      used.filter(([, control]) => control?.inverted).length +
      Number(clock.inverted !== register.invertedClock);
    const [stored, complement] = type.outputs;
    const outputs = storesComplement ? ([complement, stored] as const) : type.outputs;
    options.push({ type, storesComplement, outputs, area: type.area + inversions * inverterArea });
  }
  options.sort((first, second) => first.area - second.area);
  return options.filter(
    (option, index) => !options.slice(0, index).some((smaller) => replaces(smaller, option)),
  );
}

function replaces(option: RegisterOption, other: RegisterOption): boolean {
  return (
    option.type.nextState === other.type.nextState &&
    option.outputs.every(
      (output, index) => output !== undefined || other.outputs[index] === undefined,
    )
  );
}

/** The sinks of the register's set and reset, each with the cell's pin that serves it. */
function controlsOf(
  { set, reset }: BoundaryRegister,
  { storage }: RegisterType,
  storesComplement: boolean,
): [sink: number, control: Control | undefined][] {
  return [
    [set, storesComplement ? storage.reset : storage.set],
    [reset, storesComplement ? storage.set : storage.reset],
  ];
}

/** An option with its data pins wired to `signals`, and to the cell's stored bit. */
export function connect(
  { aig }: Circuit,
  register: BoundaryRegister,
  { type, storesComplement, outputs }: RegisterOption,
  wiring: Wiring,
  signals: readonly Literal[],
): RegisterCell {
  const inputs: Literal[] = [];
  const stored = inputLiteral(register.source) ^ Number(storesComplement);
  for (const [pin, literal] of wiring.entries()) {
    const signal =
      literal <= TRUE ? FALSE : literal >= STORED ? stored : signals[nodeOf(literal) - 1];
    inputs[type.dataPins[pin]] = signal ^ (literal & 1);
  }
  const { clock } = type.storage;
  const isOpposed = clock.inverted !== register.invertedClock;
  inputs[clock.input] =
    register.clock === NONE ? NONE : aig.outputs[register.clock] ^ Number(isOpposed);
  for (const [sink, control] of controlsOf(register, type, storesComplement)) {
    if (control === undefined) continue;
    inputs[control.input] = (sink === NONE ? FALSE : aig.outputs[sink]) ^ Number(control.inverted);
  }
  const inverted = outputs[0] === undefined;
  const otherOutput = inverted ? undefined : outputs[1];
  return {
    cell: type.cell,
    inputs,
    output: outputs[Number(inverted)]!,
    inverted,
    otherOutput,
    storesComplement,
  };
}

/** The polarity of a state that no output of its cell gives, or `NONE`. */
export function lackingLiteral(state: Literal, { inverted, otherOutput }: RegisterCell): Literal {
  return otherOutput === undefined ? state ^ Number(!inverted) : NONE;
}

interface Fit {
  readonly option: RegisterOption;
  readonly wiring: Wiring;
}

/** For each register a cell that stores its data, or none at all if the library has no registers. */
export function plainRegisterCells(
  circuit: Circuit,
  library: Library,
  inverterArea: number,
): RegisterCell[] {
  if (library.cells.every(({ storage }) => storage === undefined)) return [];
  const fits = new Map<string, Fit>();
  return circuit.boundary.registers.map((register) => {
    const cheapest = (storesComplement: boolean): Fit | undefined =>
      cheapestFit(registerOptions(register, library, inverterArea, storesComplement), inverterArea);
    const need = needOf(register);
    const fit = fits.get(need) ?? cheapest(false) ?? cheapest(true);
    if (fit === undefined) throw new UnmappableError(library, describe(register));
    fits.set(need, fit);
    return connect(circuit, register, fit.option, fit.wiring, [circuit.aig.outputs[register.data]]);
  });
}

function cheapestFit(options: readonly RegisterOption[], inverterArea: number): Fit | undefined {
  let best: Fit | undefined;
  let bestArea = Infinity;
  for (const option of options) {
    const table = VARIABLE_WORDS[0] ^ -Number(option.storesComplement);
    for (const wiring of option.type.nextState.matches(1, table)) {
      const inversions = complementCount(wiring) + Number(option.outputs[0] === undefined);
      const area = option.area + inverterArea * inversions;
      if (area < bestArea) [best, bestArea] = [{ option, wiring }, area];
    }
  }
  return best;
}
