import { expect, test } from 'vitest';
import { equal } from '../../../engine/datapath/comparison';
import {
  choose,
  DONT_CARE,
  selectOneHot,
  settled,
  shift,
  valueAt,
} from '../../../engine/datapath/selection';
import { FALSE, TRUE } from '../../../engine/netlist/aig';
import { AigBuilder } from '../../../engine/netlist/aig-builder';
import { Random } from '../../../engine/random';
import { evaluator, inputWord } from './words';

test("a choice against a don't care is no logic", () => {
  const [condition, value] = inputWord(0, 2);
  const aig = new AigBuilder(2);
  expect([
    choose(aig, condition, value, DONT_CARE),
    choose(aig, condition, DONT_CARE, value),
  ]).toEqual([value, value]);
});

test('a tree and a one-hot sum both select the value at a position', () => {
  const random = new Random(1);
  const position = inputWord(0, 3);
  const choices = [FALSE, TRUE, TRUE, DONT_CARE, ...inputWord(3, 2)];
  const pick = () => choices[random.below(choices.length)];
  for (let round = 0; round < 200; round++) {
    const aig = new AigBuilder(5);
    const [values, otherwise] = [Array.from({ length: 1 + random.below(8) }, pick), pick()];
    const conditions = values.map((_, index) =>
      equal(
        aig,
        position,
        position.map((_, bit) => (index >> bit) & 1),
      ),
    );
    const [tree, oneHot] = [
      valueAt(aig, position, values),
      selectOneHot(aig, conditions, values, otherwise),
    ];
    for (let pattern = 0; pattern < 32; pattern++) {
      const valueOf = (value) => evaluator(aig, [settled(value)])(pattern);
      const wanted = values[pattern & 7] ?? otherwise;
      if (wanted === DONT_CARE) continue;
      expect(valueOf(oneHot)).toBe(valueOf(wanted));
      if ((pattern & 7) < values.length) expect(valueOf(tree)).toBe(valueOf(wanted));
    }
  }
});

test.each([1, 2, 3, 4, 5])('a word of %i bits shifts by any distance, with any fill', (width) => {
  const aig = new AigBuilder(4 + width);
  const [left, right] = ['left', 'right'].map((direction) =>
    evaluator(aig, shift(aig, direction, inputWord(4, width), inputWord(0, 3), inputWord(3, 1)[0])),
  );
  for (let pattern = 0; pattern < 2 ** (4 + width); pattern++) {
    const [distance, fill, word] = [pattern & 7, -((pattern >> 3) & 1), pattern >> 4];
    const wanted = [
      (word << distance) | (fill & (2 ** distance - 1)),
      (word | (fill << width)) >> distance,
    ];
    expect([left(pattern), right(pattern)]).toEqual(
      wanted.map((value) => value & (2 ** width - 1)),
    );
  }
});
