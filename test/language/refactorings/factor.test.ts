import { expect, test } from 'vitest';
import { fixesIn } from '../../../analysis/local/fixes';
import { randomFanoutFreeCover } from '../../../bench/fanout-free-functions';
import { formulaOfCover } from '../../../engine/boolean/cover';
import { Random } from '../../../engine/random';
import { printFormula } from '../../../language/notation';
import { factor } from '../../../language/refactorings/factor';
import { BITWISE } from '../../../language/verilog/sites/notation';
import { openMarked } from '../../analysis/local/marked-text';

const namesIn = (text) => text.match(/\w+/g).sort();

function factored(value) {
  const inputs = [...new Set(namesIn(value))].join();
  const text = `module m(input ${inputs}, output out); assign out = ${value}; endmodule`;
  const [fix] = fixesIn(openMarked('m.v', text).module, { only: [factor] });
  return fix?.edits[0].text ?? value;
}

/** From textbook notation, such as `ab+c`. */
const verilog = (text) =>
  text
    .split('+')
    .map((cube) => [...cube].join(' & '))
    .join(' | ');

test.each([
  ['abcd+abce+df+ef', '(a & b & c | f) & (d | e)'],
  ['abg+acg+adf+aef+afg+bd+ce+be+cd', '(a & f | b | c) & (a & g | d | e)'],
])('%s becomes %s', (sum, expected) => expect(factored(verilog(sum))).toBe(expected));

test('a function that is fanout-free in part has those variables once', () => {
  const cubes = ['abcd', 'abce', 'df', 'ef'].flatMap((cube) =>
    ['xy', 'yz', 'xz'].map((other) => cube + other),
  );
  const names = namesIn(factored(verilog(cubes.join('+'))));
  expect([names.slice(0, 6).join(''), names.length]).toEqual(['abcdef', 11]);
});

test.each([
  [12, [13, 200], 20],
  [30, [100, 600], 8],
  [52, [4000, 5000], 1],
])(
  'fanout-free sums of %i variables and %j literals come back with each once',
  (count, literals, rounds) => {
    const random = new Random(count);
    const atoms = Array.from({ length: count }, (_, index) => ({
      text: `x${index}`,
      precedence: Infinity,
    }));
    for (let round = 0; round < rounds; round++) {
      const sum = formulaOfCover(randomFanoutFreeCover(count, literals, random));
      expect(namesIn(factored(printFormula(sum, atoms, BITWISE)))).toEqual(
        atoms.map(({ text }) => text).sort(),
      );
    }
  },
);
