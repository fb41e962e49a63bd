import { expect, test } from 'vitest';
import { parameterFromBlif, parameterToBlif } from '../../../language/blif/parameters';

test.each([
  ["4'b0101", '0101'],
  ["8'hA_5", '10100101'],
  ["6'sd5", '000101'],
  ["4'bx1", 'xxx1'],
  ["6'o?7", 'zzz111'],
  ['10', '1010'.padStart(32, '0')],
  ['-2', '0'.padStart(32, '1')],
  ['2.5', '2.5'],
  ['"a b"', '"a b"'],
])('%s is written as %s, which reads back the same', (verilog, blif) => {
  expect(parameterToBlif(verilog)).toBe(blif);
  expect(parameterToBlif(parameterFromBlif(blif))).toBe(blif);
});
