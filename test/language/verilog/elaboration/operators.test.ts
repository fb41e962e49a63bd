import { expect, test } from 'vitest';
import { Random } from '../../../../engine/random';
import { randomWord } from '../../../engine/datapath/words';
import { combinational, expectFunction, simulate } from '../reading';

const ROUNDS = 12;

/** Each gets its operands as numbers of the context's width and sign. */
const inContext = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '/': (left, right) => (right === 0n ? undefined : left / right),
  '%': (left, right) => (right === 0n ? undefined : left % right),
  '&': (left, right) => left & right,
  '|': (left, right) => left | right,
  '^': (left, right) => left ^ right,
  '~^': (left, right) => ~(left ^ right),
  '<': (left, right) => BigInt(left < right),
  '<=': (left, right) => BigInt(left <= right),
  '>': (left, right) => BigInt(left > right),
  '>=': (left, right) => BigInt(left >= right),
  '==': (left, right) => BigInt(left === right),
  '!=': (left, right) => BigInt(left !== right),
  '&&': (left, right) => BigInt(left !== 0n && right !== 0n),
  '||': (left, right) => BigInt(left !== 0n || right !== 0n),
};
const shifts = {
  '<<': (value, distance) => value << distance,
  '<<<': (value, distance) => value << distance,
  '>>': (value, distance, width) => BigInt.asUintN(width, value) >> distance,
  '>>>': (value, distance) => value >> distance,
};

function expectedValue(operator, [left, right], [first, second], width) {
  const isSigned = left.isSigned && (operator in shifts || right.isSigned);
  const valueOf = (type, bits) => (isSigned ? BigInt.asIntN(type.width, bits) : bits);
  const result =
    operator in shifts
      ? shifts[operator](valueOf(left, first), second, Math.max(left.width, width))
      : inContext[operator](valueOf(left, first), valueOf(right, second));
  return result === undefined ? undefined : BigInt.asUintN(width, result);
}

const declared = ({ width, isSigned }) => `${isSigned ? 'signed' : ''} [${width - 1}:0]`;
const literal = ({ width, isSigned }, bits) =>
  `${width}'${isSigned ? 's' : ''}h${bits.toString(16)}`;

test.each(Object.keys({ ...inContext, ...shifts }))(
  '%s agrees with BigInt on signals, on constants and on one of each',
  (operator) => {
    const random = new Random(operator.length * 256 + operator.charCodeAt(0));
    const typeUpTo = (most) => ({ width: 1 + random.below(most), isSigned: random.below(3) > 0 });
    for (let round = 0; round < ROUNDS; round++) {
      const most = round % 2 === 0 ? 6 : 70;
      const types = [typeUpTo(most), typeUpTo(operator in shifts ? 8 : most)];
      const { width } = typeUpTo(most + 4);
      const constants = types.map((type) => randomWord(random, type.width));
      const [first, second] = types.map((type, side) => literal(type, constants[side]));
      const text = `module top(input ${declared(types[0])} a, input ${declared(types[1])} b,
          output [${width - 1}:0] both, left, right, neither);
        assign both = a ${operator} b, left = a ${operator} ${second};
        assign right = ${first} ${operator} b, neither = ${first} ${operator} ${second};
      endmodule`;
      const simulation = simulate(text);
      for (let pattern = 0; pattern < 10; pattern++) {
        const [a, b] = types.map((type) => randomWord(random, type.width));
        simulation.set({ a, b });
        const operands = {
          both: [a, b],
          left: [a, constants[1]],
          right: [constants[0], b],
          neither: constants,
        };
        for (const [name, values] of Object.entries(operands)) {
          const wanted = expectedValue(operator, types, values, width);
          if (wanted !== undefined)
            expect(simulation.word(name), `${name} of ${values} in ${text}`).toBe(wanted);
        }
      }
    }
  },
);

test('a division by zero gives all ones, however narrow the dividend', () =>
  expectFunction(combinational('assign y = a / b;'), ({ a, b }) => (b ? Math.floor(a / b) : 255)));

test('a window whose unsigned index wraps below zero reads the bits in range', () =>
  expectFunction(
    combinational('wire [3:0] t = a[c * 1 - s +: 4]; assign y = t[3];'),
    ({ a, s, c }) => (c > s ? undefined : (a >> (c - s + 3)) & 1),
  ));
