import { describe, test } from 'vitest';
import { bit, combinational, expectFunction, ones, reversed, signed } from '../reading';

const SIGNALS = `wire signed [3:0] sa = a, sb = b; wire [7:0] w = {a, b};
  wire [0:7] rising = {a, b}; wire [11:4] offset = {a, b}; wire [3:-4] negative = {a, b};`;

const expectValue = (expression, expected) =>
  expectFunction(combinational(`${SIGNALS} assign y = ${expression};`), expected);
const word = ({ a, b }) => (a << 4) | b;

describe('numbers', () => {
  test.each([
    ["8'b1010_0101", 0xa5],
    ["8 'h A5", 0xa5],
    ["'o17", 15],
    ["4'd18", 2],
    ["4'sb1000", -8],
    ["-4'd1", -1],
    ["-4'sd15", 1],
    ["'1", 255],
    ["{'1}", 1],
    ["4'hf & '1", 15],
    ['-12 / 3', -4],
    ["-'d12 / 3", 1431655761],
    ["-4'sd12 / 3", 1],
    ['"A"', 65],
    ['"AB" >> 8', 65],
    ['"\\n"', 10],
    ['"\\101"', 65],
    ['""', 0],
    ['2.5', 3],
    ['-2.5', -3],
    ['1e2 / 8', 13],
    ['$rtoi(2.9)', 2],
    ["64'hffff_ffff_ffff_ffff / 64'h0100_0000_0000_0001", 255],
    ['2 ** 7 - 1', 127],
    ['2 ** -1', 0],
    ['(-1) ** -3', -1],
    ['0 ** 0', 1],
    ['2 ** 3 ** 2', 64],
    ['-7 % 3', -1],
    ['7 % -3', 1],
    ["4'b1x00 === 4'b1x00", 1],
    ["4'b1x00 !== 4'b1z00", 1],
    ["4'b1x00 == 4'b0x00", 0],
    ["|4'b1x00", 1],
    ["4'bx1 === 4'bxxx1", 1],
    ["8'hz === 8'bzzzz_zzzz", 1],
  ])('%s', (expression, value) => expectValue(expression, () => value));
});

describe('widths and signs', () => {
  test.each([
    ['a + b', ({ a, b }) => a + b],
    ['{a + b}', ({ a, b }) => (a + b) & 15],
    ['(a + b) >> 1', ({ a, b }) => (a + b) >> 1],
    ['~a', ({ a }) => ~a],
    ['~c', ({ c }) => ~c],
    ['!a', ({ a }) => a === 0],
    ['-a', ({ a }) => -a],
    ['a ~^ b', ({ a, b }) => ~(a ^ b)],
    ['sa', ({ a }) => signed(a)],
    ['sa[3:0]', ({ a }) => a],
    ['{sa}', ({ a }) => a],
    ['sa + b', ({ a, b }) => a + b],
    ['sa + 1', ({ a }) => signed(a) + 1],
    ["sa + 1'b1", ({ a }) => a + 1],
    ["sa + 1'sb1", ({ a }) => signed(a) - 1],
    ['sa * sb', ({ a, b }) => signed(a) * signed(b)],
    ['sa + (sa < sb)', ({ a, b }) => a + (signed(a) < signed(b))],
    ['sa < b', ({ a, b }) => a < b],
    ['sa < 0', ({ a }) => a > 7],
    ['a > -1', () => 0],
    ['a - b > 0', ({ a, b }) => a !== b],
    ["a + b == 4'd0", ({ a, b }) => (a + b) % 16 === 0],
    ['a + b == 16', ({ a, b }) => a + b === 16],
    ['~a == 0', () => 0],
    ['sa >>> s', ({ a, s }) => signed(a) >> s],
    ['sa >> s', ({ a, s }) => (signed(a) & 255) >> s],
    ['a >>> s', ({ a, s }) => a >> s],
    ['(sa >>> s) + b', ({ a, b, s }) => (a >> s) + b],
    ['a << sb', ({ a, b }) => a << b],
    ['1 << (s + s)', ({ s }) => 1 << ((2 * s) & 3)],
    ['sa / sb', ({ a, b }) => (b ? Math.trunc(signed(a) / signed(b)) : undefined)],
    ['sa % sb', ({ a, b }) => (b ? signed(a) % signed(b) : undefined)],
    ['sa / 2', ({ a }) => Math.trunc(signed(a) / 2)],
    ['a ** s', ({ a, s }) => a ** s],
    ['sa ** 2', ({ a }) => signed(a) ** 2],
    ['c ? sa : sb', ({ a, b, c }) => signed(c ? a : b)],
    ['c ? sa : b', ({ a, b, c }) => (c ? a : b)],
    ['a + b ? 1 : 2', ({ a, b }) => ((a + b) & 15 ? 1 : 2)],
    ['$signed(a)', ({ a }) => signed(a)],
    ['$signed(a + b)', ({ a, b }) => signed(a + b)],
    ['$signed(c)', ({ c }) => -c],
    ['$unsigned(-sa)', ({ a }) => -a & 15],
  ])('%s', expectValue);
});

describe('precedence', () => {
  test.each([
    ['a | b & s ^ c', ({ a, b, s, c }) => a | ((b & s) ^ c)],
    ['a & b == s', ({ a, b, s }) => a & (b === s)],
    ['a + b << s - c', ({ a, b, s, c }) => (a + b) << ((s - c) & 3)],
    ['a - b - s', ({ a, b, s }) => a - b - s],
    ['a < b == c', ({ a, b, c }) => Number(a < b) === c],
    ['a || b && c', ({ a, b, c }) => Boolean(a || (b && c))],
    ['c ? a : s ? b : 7', ({ a, b, s, c }) => (c ? a : s ? b : 7)],
    ['-s ** 2', ({ s }) => s ** 2],
    ['a & &b | ~|s', ({ a, b, s }) => (a & (b === 15)) | (s === 0)],
    ['{~&a, ~^a, ^a}', ({ a }) => 4 * (a !== 15) + (ones(a) & 1 ? 1 : 2)],
    ['(c -> s ? a : b)', ({ a, b, s, c }) => Boolean(!c || (s ? a : b))],
    ['(c ? a : b -> s)', ({ a, b, s, c }) => Boolean(!(c ? a : b) || s)],
    ['(a <-> c)', ({ a, c }) => !a === !c],
  ])('%s', expectValue);
});

describe('selects and concatenations', () => {
  test.each([
    ['w[5:2]', (inputs) => (word(inputs) >> 2) & 15],
    ['w[s]', ({ b, s }) => bit(b, s)],
    ['w[s +: 3]', (inputs) => (word(inputs) >> inputs.s) & 7],
    ['w[s + 4 -: 3]', (inputs) => (word(inputs) >> (inputs.s + 2)) & 7],
    ['w[s * 2 +: 2]', (inputs) => (word(inputs) >> (2 * inputs.s)) & 3],
    ['w[s + s]', (inputs) => bit(word(inputs), (2 * inputs.s) & 3)],
    ['w[~s]', ({ b, s }) => bit(b, 3 - s)],
    ['w[a]', (inputs) => (inputs.a < 8 ? bit(word(inputs), inputs.a) : undefined)],
    ['rising[0:3]', ({ a }) => a],
    ['rising[s]', ({ a, s }) => bit(a, 3 - s)],
    ['rising[s +: 3]', (inputs) => (word(inputs) >> (5 - inputs.s)) & 7],
    ['rising[s + 4 -: 3]', (inputs) => (word(inputs) >> (3 - inputs.s)) & 7],
    ['offset[7:4]', ({ b }) => b],
    ['offset[s + 8]', ({ a, s }) => bit(a, s)],
    ['negative[-1:-4]', ({ b }) => b],
    ['negative[$signed(s)]', (inputs) => bit(word(inputs), 4 + signed(inputs.s, 2))],
    ['{2{s, c}}', ({ s, c }) => (2 * s + c) * 9],
    ['{a, {0{c}}, b}', word],
    ['{2{{2{s}}}}', ({ s }) => s * 0x55],
    ['{a, b}[5:2]', (inputs) => (word(inputs) >> 2) & 15],
    ['{<<{w}}', (inputs) => reversed(word(inputs), 8)],
    ['{<<4{w}}', ({ a, b }) => (b << 4) | a],
    [
      '{<<3{w}}',
      (inputs) =>
        ((word(inputs) & 7) << 5) | (((word(inputs) >> 3) & 7) << 2) | (word(inputs) >> 6),
    ],
    ['{>>{a, b}}', word],
    ['{>>{a}}', ({ a }) => a << 4],
  ])('%s', expectValue);
});

describe('casts, sets and system functions', () => {
  test.each([
    ["3'(a)", ({ a }) => a & 7],
    ["5'(a + b)", ({ a, b }) => a + b],
    ["3'(sa)", ({ a }) => signed(a, 3)],
    ["(2 + 4)'(sa)", ({ a }) => signed(a)],
    ["signed'(a)", ({ a }) => signed(a)],
    ["unsigned'(sa)", ({ a }) => a],
    ["int'(a) - 20 < 0", () => 1],
    ["byte'(w) >>> 4", ({ a }) => signed(a)],
    ['a inside {1, [4:6], b}', ({ a, b }) => [1, 4, 5, 6, b].includes(a)],
    ["a inside {4'b1??0}", ({ a }) => (a & 9) === 8],
    ['sa inside {[-2:1]}', ({ a }) => a < 2 || a > 13],
    ["a ==? 4'b1x0z", ({ a }) => (a & 10) === 8],
    ["a !=? 4'b1x0z", ({ a }) => (a & 10) !== 8],
    ['{$clog2(0) == 0, $clog2(1) == 0}', () => 3],
    ['$clog2(256) + $clog2(257)', () => 17],
    ['$clog2(a)', ({ a }) => (a ? Math.ceil(Math.log2(a)) : 0)],
    ['$bits({a, s} + c) + $bits(int)', () => 38],
    ['$left(offset) + $size(offset) + $low(negative) + $high(rising)', () => 22],
    ['$countones(w)', (inputs) => ones(word(inputs))],
    ['{$onehot(a), $onehot0(a)}', ({ a }) => [1, 3, 0, 0, 0][ones(a)]],
  ])('%s', expectValue);
});
