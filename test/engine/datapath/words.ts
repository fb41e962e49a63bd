import { inputLiteral } from '../../../engine/netlist/aig';
import { simulateOutputs } from '../../../engine/verify/simulate';

/** Often one of the values at which arithmetic goes wrong: 0, 1, all ones, the least or the most. */
export function randomWord(random, width) {
  const top = 1n << BigInt(width - 1);
  if (random.below(3) === 0) return [0n, 1n, 2n * top - 1n, top, top - 1n][random.below(5)];
  let word = 0n;
  for (let bits = 0; bits < width; bits += 32) word = (word << 32n) | BigInt(random.word() >>> 0);
  return BigInt.asUintN(width, word);
}

/** The values of some literals of a builder, as a number, under one value for each input. */
export function evaluator(builder, word) {
  const { aig } = builder.finish(word);
  return (pattern) => {
    const inputs = Array.from({ length: aig.inputCount }, (_, input) => (pattern >> input) & 1);
    return simulateOutputs(aig, inputs).reduce(
      (sum, value, bit) => sum + (value & 1) * 2 ** bit,
      0,
    );
  };
}

export const inputWord = (first, width) =>
  Array.from({ length: width }, (_, bit) => inputLiteral(first + bit));
