import { expect, test } from 'vitest';
import { siteDontCares } from '../../../analysis/proved/site-dont-cares';
import { valueAt } from '../../../engine/boolean/truth-table';
import { model } from '../designs';
import { snapshotOf } from '../scratch';

/** For the site that drives `y`, with the first atom leftmost. */
function absent(name: string, text: string) {
  const snapshot = snapshotOf({ [name]: text });
  const module = snapshot.elaborate(snapshot.definitions[0]);
  const [site] = module.statements.findLast(({ targets }) => targets.includes('y'))!.sites();
  const table = siteDontCares(snapshot, module, site)!;
  return Array.from({ length: 2 ** site.atoms.length }, (_, minterm) => minterm)
    .filter((minterm) => valueAt(table, minterm))
    .map((minterm) => site.atoms.map((_, atom) => (minterm >> atom) & 1).join(''));
}

const verilog = (body: string) =>
  absent(
    'm.v',
    `module m #(parameter P = 0) (input a, b, input [3:0] s, t, output y); ${body} endmodule`,
  );

test('two values of one signal exclude each other', () =>
  expect(verilog('assign y = s == 1 || s == 2;')).toEqual(['11']));

test('looks behind a wire, and behind a value that a block has assigned', () => {
  expect(verilog('wire w = a & b; assign y = w | a;')).toEqual(['10']);
  expect(verilog('reg r, y; always @* begin r = a | b; y = r & a; r = 0; end')).toEqual(['01']);
});

test('holds for any parameter', () => {
  expect(verilog('wire w = a & P; assign y = w ^ b;')).toEqual([]);
  expect(verilog('wire w = a & P; assign y = w ^ a;')).toEqual(['10']);
});

test('a vector is one atom, as a truth value or bit by bit', () => {
  expect(verilog('assign y = s && s[0];')).toEqual(['01']);
  expect(verilog('wire [3:0] u = s & t; assign y = |(u ^ s);')).toEqual(['10']);
});

test('reads a cover', () => {
  const text = model('m', 'a b', 'y', '.names a b w', '11 1', '.names w a y', '1- 1', '-1 1');
  expect(absent('m.blif', text)).toEqual(['10']);
});
