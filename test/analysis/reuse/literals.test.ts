import { expect, test } from 'vitest';
import { Workspace } from '../../../analysis/live/workspace';
import { literalsOf, ownLiteralsOf } from '../../../analysis/local/literals';
import { lines } from '../designs';
import { folderWith } from '../scratch';

const design = lines(
  '`define MORE c',
  'module counted #(parameter N = 1) (input a, input b, input c, output y, output z);',
  '  typedef struct packed { logic one; logic [1:0] two; } pair;',
  '  pair both;',
  '  wire [1:0] list [2];',
  '  localparam K = 1;',
  '  function pass(input x); pass = x; endfunction',
  '  assign y = a ? b : c;',
  '  assign z = ~a & ~b | !c & a;',
  '  wire ofMember = both.one ? both.one : a;',
  '  wire ofElement = a ? list[0][1] : c;',
  '  wire ofConstant = a ? K : c;',
  '  wire ofCall = a ? pass(c) : c;',
  '  wire ofMacro = a ? `MORE && c : c;',
  '  wire ofPair = a ? both.one : c;',
  'endmodule',
);

/** Counts a module's literals, and tells the targets of the statements that were read for it. */
function count(text: string, name = 'a.sv') {
  const file = folderWith()(name);
  const workspace = new Workspace();
  workspace.edit(file, text);
  const snapshot = workspace.snapshotOf(file);
  const module = snapshot.elaborate(snapshot.definitions[0]);
  const read: string[] = [];
  const statements = module.statements.map((statement) => ({
    ...statement,
    sites: () => (read.push(...statement.targets), statement.sites()),
  }));
  const { byStatement } = ownLiteralsOf({ ...module, statements });
  expect(byStatement).toEqual(module.statements.map(literalsOf));
  return { byStatement, read };
}

test('an edit reads its own statement, and those with a call or a macro', () => {
  count(design);
  const { read } = count(`\n${design.replace('~a & ~b', '~a & ~b & c & c')}`);
  expect(read).toEqual(['ofCall', 'ofMacro', 'z']);
});

test.each([
  ['the width of an operand', 'input b', 'input [1:0] b'],
  ['the sign of an operand', 'input b', 'input signed b'],
  ['a parameter in a width', 'input b', 'input [N-1:0] b'],
  ['the width of the target', 'output z', 'output [1:0] z'],
  ['the member of a struct', 'logic one; logic [1:0] two', 'logic [1:0] one; logic two'],
  ['the elements of an array', 'wire [1:0] list', 'wire [1:0][1:0] list'],
  ['the type of a constant', 'localparam K = 1', 'wire K'],
  ['the result of a function', 'function pass', 'function [1:0] pass'],
  ['a macro', 'MORE c', 'MORE c ?  a : b'],
])('literals follow %s', (_, from, to) => {
  const before = count(design).byStatement;
  expect(count(design.replace(from, to)).byStatement).not.toEqual(before);
});

test('covers with the same rows are read once, unless one names a signal twice', () => {
  const rows = '11-1 1\n-111 1';
  const covers = [`.names a b c d x`, rows, `.names d c b a y`, rows, `.names a b a d z`, rows];
  const text = lines('.model m', '.inputs a b c d', '.outputs x y z', ...covers, '.end');
  const { byStatement, read } = count(text, 'a.blif');
  expect(read).toEqual(['x', 'z']);
  expect(byStatement.map(({ factored }) => factored)).toEqual([4, 4, 3]);
});
