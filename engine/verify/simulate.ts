import type { Formula } from '../boolean/formula';
import { VARIABLE_WORDS, WORD_VARIABLES } from '../boolean/truth-word';
import type { Aig, Literal } from '../netlist/aig';

// Simulation is bit-parallel: each bit of a 32-bit word belongs to another input pattern.

/** How many words hold every pattern of some inputs. */
export const exhaustiveWordCount = (inputCount: number): number =>
  2 ** Math.max(0, inputCount - WORD_VARIABLES);

/** For each input, its values in patterns `32 * word` on. Input `i` is bit `i` of the pattern. */
export function exhaustivePatterns(inputCount: number, word: number): Int32Array {
  const patterns = new Int32Array(inputCount);
  for (let input = 0; input < inputCount; input++) {
    patterns[input] =
      input < WORD_VARIABLES ? VARIABLE_WORDS[input] : -((word >>> (input - WORD_VARIABLES)) & 1);
  }
  return patterns;
}

/** The inputs that some node or output reads. */
export function usedInputs({ inputCount, nodeCount, fanins, outputs }: Aig): number[] {
  const read = new Uint8Array(nodeCount);
  for (let edge = 0; edge < fanins.length; edge++) read[fanins[edge] >> 1] = 1;
  for (const output of outputs) read[output >> 1] = 1;
  return Array.from({ length: inputCount }, (_, input) => input).filter((input) => read[input + 1]);
}

/** A word for each node, given a word for each input. `values` may be used again between calls. */
export function simulateNodes(
  aig: Aig,
  inputs: ArrayLike<number>,
  values: Int32Array = new Int32Array(aig.nodeCount),
): Int32Array {
  values.set(inputs, 1);
  simulateRange(aig, values, aig.inputCount + 1, aig.nodeCount);
  return values;
}

/** Computes the words of the AND nodes from `start` up to `end`, given all before them. */
export function simulateRange(
  { fanins }: Aig,
  values: Int32Array,
  start: number,
  end: number,
): void {
  for (let node = start; node < end; node++) {
    values[node] = valueOf(values, fanins[2 * node]) & valueOf(values, fanins[2 * node + 1]);
  }
}

export function valueOf(values: Int32Array, literal: Literal): number {
  return values[literal >> 1] ^ -(literal & 1);
}

/** A word for each output, given a word for each input. */
export function simulateOutputs(aig: Aig, inputs: ArrayLike<number>): Int32Array {
  const values = simulateNodes(aig, inputs);
  return aig.outputs.map((output) => valueOf(values, output));
}

/** A formula's word, given a word for each variable. */
export function simulateFormula(formula: Formula, variables: ArrayLike<number>): number {
  const simulate = (operand: Formula): number => simulateFormula(operand, variables);
  switch (formula.kind) {
    case 'constant':
      return formula.value ? -1 : 0;
    case 'variable':
      return variables[formula.index] | 0;
    case 'not':
      return ~simulate(formula.operand);
    case 'and':
      return formula.operands.reduce((word, operand) => word & simulate(operand), -1);
    case 'or':
      return formula.operands.reduce((word, operand) => word | simulate(operand), 0);
    case 'xor':
      return formula.operands.reduce((word, operand) => word ^ simulate(operand), 0);
    case 'mux': {
      const condition = simulate(formula.condition);
      return (condition & simulate(formula.whenTrue)) | (~condition & simulate(formula.whenFalse));
    }
  }
}
