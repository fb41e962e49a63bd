import { type Aig, andCount, type Literal } from '../../../engine/netlist/aig';
import type { Lowering } from '../../../engine/netlist/lowering';
import { ONE, ZERO } from '../../../engine/netlist/netlist';
import type { Writer } from '../../writer';
import {
  type NamedLiteral,
  refuseCells,
  synchronousBoundary,
  type SynchronousFormat,
} from '../../written/synchronous';
import { namingComment } from '../module-name';

const format: SynchronousFormat = { name: 'AIGER', legal: (name) => name.replace(/\p{Cc}/gu, '?') };

const writerOf = (form: 'aig' | 'aag'): Writer => ({
  writeLogic: (lowering) => write(lowering, form),
  writeMapped: () => refuseCells(format),
});

export const binaryAigerWriter = writerOf('aig');
export const asciiAigerWriter = writerOf('aag');

function write(lowering: Lowering, form: 'aig' | 'aag'): Uint8Array {
  const { aig } = lowering.circuit;
  const { inputs, outputs, states } = synchronousBoundary(lowering, format);
  const literals = numberNodes(aig, [...inputs, ...states]);
  const moved = (literal: Literal): Literal => literals[literal >> 1] | (literal & 1);
  const gates = andCount(aig);
  const variables = inputs.length + states.length + gates;
  const head = [
    [form, variables, inputs.length, states.length, outputs.length, gates].join(' '),
    ...(form === 'aig' ? [] : inputs.map((_, position) => 2 * (position + 1))),
    ...states.map(({ literal, next, initial }) => {
      const reset = initial === ZERO ? [] : [initial === ONE ? 1 : moved(literal)];
      return [...(form === 'aig' ? [] : [moved(literal)]), moved(next), ...reset].join(' ');
    }),
    ...outputs.map(({ literal }) => moved(literal)),
  ];
  const tail = [
    ...inputs.map(({ name }, position) => `i${position} ${name}`),
    ...states.map(({ name }, position) => `l${position} ${name}`),
    ...outputs.map(({ name }, position) => `o${position} ${name}`),
    'c',
    namingComment(lowering.flat.module.name),
  ];
  const body = form === 'aig' ? binaryGates(aig, literals) : asciiGates(aig, literals);
  return joined([bytesOfLines(head), body, bytesOfLines(tail)]);
}

/** The file's literal for each node: the inputs come first, then the latches, then the gates. */
function numberNodes({ inputCount, nodeCount }: Aig, sources: readonly NamedLiteral[]): Int32Array {
  const literals = new Int32Array(nodeCount);
  sources.forEach(({ literal }, position) => (literals[literal >> 1] = 2 * (position + 1)));
  const shift = sources.length - inputCount;
  for (let node = inputCount + 1; node < nodeCount; node++) literals[node] = 2 * (node + shift);
  return literals;
}

const MOST_BINARY_BYTES = 2 * 5;
const MOST_ASCII_BYTES = 3 * 11;

function binaryGates(aig: Aig, literals: Int32Array): Uint8Array {
  const { inputCount, nodeCount, fanins } = aig;
  const bytes = new Uint8Array(MOST_BINARY_BYTES * andCount(aig));
  let end = 0;
  for (let node = inputCount + 1; node < nodeCount; node++) {
    const first = literals[fanins[2 * node] >> 1] | (fanins[2 * node] & 1);
    const second = literals[fanins[2 * node + 1] >> 1] | (fanins[2 * node + 1] & 1);
    const larger = first > second ? first : second;
    end = putDifference(bytes, end, literals[node] - larger);
    end = putDifference(bytes, end, 2 * larger - first - second);
  }
  return bytes.subarray(0, end);
}

function putDifference(bytes: Uint8Array, end: number, difference: number): number {
  for (; difference >= 0x80; difference >>= 7) bytes[end++] = difference | 0x80;
  bytes[end] = difference;
  return end + 1;
}

function asciiGates(aig: Aig, literals: Int32Array): Uint8Array {
  const { inputCount, nodeCount, fanins } = aig;
  const [space, lineFeed] = [32, 10];
  const bytes = new Uint8Array(MOST_ASCII_BYTES * andCount(aig));
  let end = 0;
  for (let node = inputCount + 1; node < nodeCount; node++) {
    const first = literals[fanins[2 * node] >> 1] | (fanins[2 * node] & 1);
    const second = literals[fanins[2 * node + 1] >> 1] | (fanins[2 * node + 1] & 1);
    end = putDecimal(bytes, end, literals[node], space);
    end = putDecimal(bytes, end, Math.max(first, second), space);
    end = putDecimal(bytes, end, Math.min(first, second), lineFeed);
  }
  return bytes.subarray(0, end);
}

function putDecimal(bytes: Uint8Array, start: number, value: number, separator: number): number {
  const digitZero = 48;
  let end = start + 1;
  for (let rest = value; rest >= 10; rest = (rest / 10) | 0) end++;
  for (let digit = end - 1; digit >= start; digit--, value = (value / 10) | 0)
    bytes[digit] = digitZero + (value % 10);
  bytes[end] = separator;
  return end + 1;
}

function bytesOfLines(lines: readonly (string | number)[]): Uint8Array {
  return new TextEncoder().encode(`${lines.join('\n')}\n`);
}

function joined(parts: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let end = 0;
  for (const part of parts) {
    bytes.set(part, end);
    end += part.length;
  }
  return bytes;
}
