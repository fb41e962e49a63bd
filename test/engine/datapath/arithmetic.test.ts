import { expect, test } from 'vitest';
import { equal, less } from '../../../engine/datapath/comparison';
import { divide } from '../../../engine/datapath/division';
import {
  negatedTerms,
  sumOfTerms,
  termsOfProduct,
  termsOfWord,
} from '../../../engine/datapath/sum';
import { andCount } from '../../../engine/netlist/aig';
import { AigBuilder } from '../../../engine/netlist/aig-builder';
import { Random } from '../../../engine/random';
import { evaluator, inputWord } from './words';

const INPUTS = 5;

const sum = (aig, left, right) =>
  sumOfTerms(aig, [...termsOfWord(left), ...termsOfWord(right)], left.length);
const difference = (aig, left, right) =>
  sumOfTerms(aig, [...termsOfWord(left), ...negatedTerms(termsOfWord(right))], left.length);
const product = (aig, left, right) =>
  sumOfTerms(
    aig,
    termsOfProduct(aig, termsOfWord(left), termsOfWord(right), left.length),
    left.length,
  );

/** Words with constants, repeated bits and repeated signs, which the circuits treat specially. */
function oddWord(random, width) {
  const literals = pickFrom(random, [2, 4, 2 * INPUTS + 2, 2 * INPUTS + 2]);
  const word = Array.from({ length: width }, () => random.below(literals));
  const top = random.below(width + 2);
  return word.map((literal, bit) => (bit > top ? word[top] : literal));
}

const pickFrom = (random, choices) => choices[random.below(choices.length)];

test.each([
  ['sum', sum, (left, right) => left + right],
  ['difference', difference, (left, right) => left - right],
  ['product', product, (left, right) => left * right],
  ['equal', (...given) => [equal(...given)], (left, right) => Number(left === right)],
  ['less', (...given) => [less(...given)], (left, right) => Number(left < right)],
  ['quotient', (...given) => divide(...given).quotient, (left, right) => Math.trunc(left / right)],
  ['remainder', (...given) => divide(...given).remainder, (left, right) => left % right],
])('%s is right on every input', (_, build, expected) => {
  const random = new Random(1);
  for (let round = 0; round < 300; round++) {
    const [width, isSigned] = [1 + random.below(9), random.below(2) === 1];
    const aig = new AigBuilder(INPUTS);
    const words = [oddWord(random, width), oddWord(random, width)];
    const result = evaluator(aig, build(aig, ...words, isSigned));
    const operands = words.map((word) => evaluator(aig, word));
    const numberOf = (bits) => (isSigned ? (bits << (32 - width)) >> (32 - width) : bits);
    for (let pattern = 0; pattern < 2 ** INPUTS; pattern++) {
      const wanted = expected(...operands.map((operand) => numberOf(operand(pattern))));
      if (Number.isFinite(wanted) && result(pattern) !== (wanted & (2 ** width - 1)))
        expect.fail(`${words.join(' and ')}, signed ${isSigned}, on input ${pattern}`);
    }
  }
});

test('a column of an adder costs seven nodes', () => {
  const nodesAt = (width) => {
    const aig = new AigBuilder(2 * width);
    return andCount(aig.finish(sum(aig, inputWord(0, width), inputWord(width, width))).aig);
  };
  expect(nodesAt(9) - nodesAt(8)).toBe(7);
});

test('a run of ones in a constant is two terms', () => {
  expect(termsOfWord([0, 1, 1, 1, 1, 1, 0, 0])).toMatchObject([
    { column: 1, negative: true },
    { column: 6, negative: false },
  ]);
});
