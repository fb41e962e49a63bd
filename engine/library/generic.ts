import { constant, type Formula, not, variable } from '../boolean/formula';
import type { InputPin, Library, LibraryCell, Storage, TimingArc } from './library';
import { constantTable, linearTable } from './table';

const [a, b, c, d] = [0, 1, 2, 3].map(variable);

const and = (...operands: Formula[]): Formula => ({ kind: 'and', operands });
const or = (...operands: Formula[]): Formula => ({ kind: 'or', operands });
const xor = (...operands: Formula[]): Formula => ({ kind: 'xor', operands });
const mux: Formula = { kind: 'mux', condition: c, whenTrue: b, whenFalse: a };

const TRANSISTORS_IN_NAND2 = 4;

/** In ns: the delay of an unloaded cell, and what each pin that it drives adds. */
type Delay = readonly [intrinsic: number, perLoad: number];

function arc(
  input: number,
  sense: TimingArc['sense'],
  delay: Delay,
  kind: TimingArc['kind'] = 'combinational',
): TimingArc {
  const transition = { delay: linearTable(...delay) };
  return { input, kind, sense, rise: transition, fall: transition };
}

const SETUP = constantTable(0.05);

function registerPin(name: string): InputPin {
  const setups = name === 'D' ? [{ rise: SETUP, fall: SETUP }] : undefined;
  return { ...unitPin(name), setups };
}

function unitPin(name: string): InputPin {
  return { name, capacitance: 1, riseCapacitance: 1, fallCapacitance: 1 };
}

function cell(name: string, transistors: number, pins: string[]): Omit<LibraryCell, 'outputs'> {
  return { name, area: transistors / TRANSISTORS_IN_NAND2, inputs: pins.map(unitPin) };
}

/** `pins` has a letter for each input. */
function gate(
  name: string,
  transistors: number,
  pins: string,
  formula: Formula,
  sense: TimingArc['sense'],
  delay: Delay,
): LibraryCell {
  const arcs = [...pins].map((_, input) => arc(input, sense, delay));
  return { ...cell(name, transistors, [...pins]), outputs: [{ name: 'Y', formula, arcs }] };
}

/** `controls` names the asynchronous inputs, which are active high. */
function register(kind: Storage['kind'], inverted: boolean, controls: string): LibraryCell {
  const flipFlop = kind === 'flipFlop';
  const name = `${flipFlop ? 'DFF' : 'DLATCH'}${inverted ? 'N' : ''}${controls}`;
  const pins = ['D', flipFlop ? 'CLK' : 'G', ...controls];
  const delay: Delay = [flipFlop ? 0.15 : 0.1, 0.008];
  const arcs = [arc(1, 'either', delay, 'clock'), ...(flipFlop ? [] : [arc(0, 'positive', delay)])];
  const control = (pin: string): Storage['set'] =>
    pins.includes(pin) ? { input: pins.indexOf(pin), inverted: false } : undefined;
  return {
    ...cell(name, (flipFlop ? 24 : 12) + (flipFlop ? 4 : 2) * controls.length, pins),
    inputs: pins.map(registerPin),
    outputs: [{ name: 'Q', formula: variable(pins.length), arcs }],
    storage: {
      kind,
      nextState: a,
      clock: { input: 1, inverted },
      set: control('S'),
      reset: control('R'),
    },
  };
}

const threeStateBuffer: LibraryCell = {
  ...cell('TBUF', 8, ['A', 'EN']),
  outputs: [
    {
      name: 'Y',
      formula: a,
      enable: b,
      arcs: [arc(0, 'positive', [0.08, 0.012]), arc(1, 'positive', [0.08, 0.012], 'enable')],
    },
  ],
};

/**
 * The library used when none is chosen. It stands for no process: a cell's area is the transistor
 * count of its usual static CMOS circuit over that of a NAND2, and delays grow with the height of
 * its transistor stacks.
 */
export const genericLibrary: Library = {
  name: 'generic',
  builtIn: true,
  units: { area: 'NAND2', delay: 'ns' },
  cells: [
    gate('TIE0', 0, '', constant(false), 'positive', [0, 0]),
    gate('TIE1', 0, '', constant(true), 'positive', [0, 0]),
    gate('INV', 2, 'A', not(a), 'negative', [0.02, 0.008]),
    gate('BUF', 4, 'A', a, 'positive', [0.05, 0.004]),
    gate('NAND2', 4, 'AB', not(and(a, b)), 'negative', [0.04, 0.01]),
    gate('NAND3', 6, 'ABC', not(and(a, b, c)), 'negative', [0.06, 0.013]),
    gate('NAND4', 8, 'ABCD', not(and(a, b, c, d)), 'negative', [0.08, 0.016]),
    gate('NOR2', 4, 'AB', not(or(a, b)), 'negative', [0.05, 0.013]),
    gate('NOR3', 6, 'ABC', not(or(a, b, c)), 'negative', [0.08, 0.019]),
    gate('NOR4', 8, 'ABCD', not(or(a, b, c, d)), 'negative', [0.11, 0.024]),
    gate('AND2', 6, 'AB', and(a, b), 'positive', [0.06, 0.008]),
    gate('AND3', 8, 'ABC', and(a, b, c), 'positive', [0.08, 0.008]),
    gate('AND4', 10, 'ABCD', and(a, b, c, d), 'positive', [0.1, 0.008]),
    gate('OR2', 6, 'AB', or(a, b), 'positive', [0.07, 0.008]),
    gate('OR3', 8, 'ABC', or(a, b, c), 'positive', [0.1, 0.008]),
    gate('OR4', 10, 'ABCD', or(a, b, c, d), 'positive', [0.13, 0.008]),
    gate('AOI21', 6, 'ABC', not(or(and(a, b), c)), 'negative', [0.07, 0.016]),
    gate('AOI22', 8, 'ABCD', not(or(and(a, b), and(c, d))), 'negative', [0.09, 0.016]),
    gate('OAI21', 6, 'ABC', not(and(or(a, b), c)), 'negative', [0.07, 0.016]),
    gate('OAI22', 8, 'ABCD', not(and(or(a, b), or(c, d))), 'negative', [0.09, 0.016]),
    gate('XOR2', 10, 'AB', xor(a, b), 'either', [0.09, 0.016]),
    gate('XNOR2', 10, 'AB', not(xor(a, b)), 'either', [0.09, 0.016]),
    gate('MUX2', 10, 'ABS', mux, 'either', [0.1, 0.01]),
    threeStateBuffer,
    ...[false, true].flatMap((inverted) => [
      ...['', 'R', 'S', 'SR'].map((controls) => register('flipFlop', inverted, controls)),
      ...['', 'SR'].map((controls) => register('latch', inverted, controls)),
    ]),
  ],
};
