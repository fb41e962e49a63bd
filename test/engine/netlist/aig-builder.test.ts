import { expect, test } from 'vitest';
import { andCount, depth, FALSE, inputLiteral, negate, TRUE } from '../../../engine/netlist/aig';
import { AigBuilder } from '../../../engine/netlist/aig-builder';
import { exhaustivePatterns, simulateOutputs } from '../../../engine/verify/simulate';

const [a, b, c] = [0, 1, 2].map(inputLiteral);
const inputsUpTo = (count) => Array.from({ length: count }, (_, input) => inputLiteral(input));

test('gates are right on constants, and on equal and opposite operands', () => {
  const builder = new AigBuilder(3);
  const operands = [FALSE, TRUE, a, negate(a), b, negate(b), c];
  const wordOf = (literal) =>
    simulateOutputs(builder.finish([literal]).aig, exhaustivePatterns(3, 0))[0];
  for (const first of operands) {
    for (const second of operands) {
      const [p, q] = [first, second].map(wordOf);
      const built = [
        builder.and(first, second),
        builder.or(first, second),
        builder.xor(first, second),
      ];
      expect(built.map(wordOf)).toEqual([p & q, p | q, p ^ q]);
      for (const third of operands)
        expect(wordOf(builder.mux(first, second, third))).toBe((p & q) | (~p & wordOf(third)));
    }
  }
});

test('a node is made once, also after the table has grown', () => {
  const builder = new AigBuilder(40);
  const pairs = inputsUpTo(40).flatMap((first) => inputsUpTo(40).map((second) => [first, second]));
  const made = pairs.map(([first, second]) => builder.and(first, second));
  expect(pairs.map(([first, second]) => builder.find(second, first))).toEqual(made);
  expect(andCount(builder.finish(made).aig)).toBe((40 * 39) / 2);
  expect(builder.find(a, negate(b))).toBe(-1);
});

test('a tree is balanced', () => {
  const builder = new AigBuilder(13);
  expect(depth(builder.finish([builder.tree('or', inputsUpTo(13))]).aig)).toBe(4);
});

test('finishing drops what no output needs, puts inputs first and keeps ancestors', () => {
  const builder = new AigBuilder(2);
  builder.or(a, b);
  builder.ancestor = 7;
  const both = builder.and(a, b);
  builder.ancestor = 8;
  const late = builder.addInput();
  builder.ancestor = 9;
  const { aig, ancestors } = builder.finish([builder.and(both, late)]);
  expect([aig.inputCount, andCount(aig), [...ancestors.slice(3)]]).toEqual([3, 2, [8, 7, 9]]);
});
