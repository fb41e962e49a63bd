import { expect, test } from 'vitest';
import { hasAttribute } from '../../../../language/verilog/syntax/attributes';
import { parse } from '../reading';

const NAMES = ['full_case', 'parallel_case', 'keep'];

test.each([
  ['(* full_case, parallel_case *) case (s)', ['case full_case', 'case parallel_case']],
  ['(* full_case = 1 *) (* parallel_case = 0 *) casez (s)', ['casez full_case']],
  ['case (s) /* synthesis parallel_case full_case */', ['case full_case', 'case parallel_case']],
  ['case (s) inside // synopsys full_case', ['case full_case']],
  ['case (s) // full_case would be wrong here', []],
  ['case (s) 0: y = 1; endcase\n// synopsys full_case\ncasez (t)', []],
  ['(* DONT_TOUCH = "TRUE" *) reg t;', ['reg keep']],
  ['(* keep = 1\'b0, keep_hierarchy, src = "keep.v" *) reg t;', []],
  ['wire s; reg t /* synthesis syn_keep = 1 */;', ['reg keep']],
  ['module m(input a, output reg t /* synthesis preserve */);', ['output keep']],
  ['always @(*) y = (a * b);', []],
])('%j', (text, expected) => {
  const found = parse(text).syntax.tokens.flatMap((token) =>
    NAMES.filter((name) => hasAttribute(token, name)).map((name) => `${token.image} ${name}`),
  );
  expect(found).toEqual(expected);
});
