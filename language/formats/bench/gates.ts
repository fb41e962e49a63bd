import { formulaOfCover } from '../../../engine/boolean/cover';
import {
  and,
  constant,
  type Formula,
  mux,
  not,
  or,
  variable,
  xor,
} from '../../../engine/boolean/formula';
import { isop } from '../../../engine/boolean/isop';
import { wordCountOf } from '../../../engine/boolean/truth-table';
import { type Bit, ONE, UNKNOWN, ZERO } from '../../../engine/netlist/netlist';

export interface GateType {
  /** Absent where any number from one up will do. */
  readonly inputCount?: number;
  /** Absent for a flip-flop and for a look-up table. */
  readonly compute?: (inputs: Formula[]) => Formula;
  /** Present for a flip-flop. */
  readonly initial?: Bit;
}

const buffer: GateType = { inputCount: 1, compute: ([input]) => input };
const inverter: GateType = { inputCount: 1, compute: ([input]) => not(input) };
const xnor: GateType = { compute: (inputs) => not(xor(inputs)) };

/** In upper case. From `NXOR` on, they are those that ABC adds, with the meaning that it gives them. */
export const gateTypes: ReadonlyMap<string, GateType> = new Map<string, GateType>([
  ['AND', { compute: and }],
  ['NAND', { compute: (inputs) => not(and(inputs)) }],
  ['OR', { compute: or }],
  ['NOR', { compute: (inputs) => not(or(inputs)) }],
  ['XOR', { compute: xor }],
  ['XNOR', xnor],
  ['NOT', inverter],
  ['INV', inverter],
  ['BUFF', buffer],
  ['BUF', buffer],
  ['DFF', { inputCount: 1, initial: UNKNOWN }],
  ['NXOR', xnor],
  ['MUX', { inputCount: 3, compute: ([select, high, low]) => mux(select, high, low) }],
  ['GND', { inputCount: 0, compute: () => constant(false) }],
  ['VDD', { inputCount: 0, compute: () => constant(true) }],
  ['DFF0', { inputCount: 1, initial: ZERO }],
  ['DFF1', { inputCount: 1, initial: ONE }],
  ['DFFRSE', { inputCount: 5, initial: UNKNOWN }],
  ['LUT', {}],
]);

export function formulaOfGate({ compute }: GateType, inputCount: number): Formula | undefined {
  return compute?.(Array.from({ length: inputCount }, (_, input) => variable(input)));
}

/**
 * A look-up table as a sum of products. Bit `i` of the hexadecimal number is the value at minterm
 * `i`, whose lowest bit is the first input. `undefined` if it has more bits than there are minterms.
 */
export function formulaOfTable(digits: string, inputCount: number): Formula | undefined {
  const minterms = 2 ** inputCount;
  if (BigInt(`0x${digits}`) >> BigInt(minterms) !== 0n) return undefined;
  const words = new Int32Array(wordCountOf(inputCount));
  for (let word = 0, end = digits.length; word < words.length && end > 0; word++, end -= 8)
    words[word] = parseInt(digits.slice(Math.max(0, end - 8), end), 16);
  // A table of less than a word is repeated to fill it.
  for (let width = minterms; width < 32; width *= 2) words[0] |= words[0] << width;
  return formulaOfCover(isop({ variableCount: inputCount, words }));
}
