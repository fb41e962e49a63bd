import { expect, test } from 'vitest';
import { Workspace } from '../../../analysis/live/workspace';
import { Random } from '../../../engine/random';
import { lines } from '../designs';
import { folderWith } from '../scratch';

const design = lines(
  '`define STEP 1',
  'module blocks #(parameter FAST = 0) (input clock, reset, input [3:0] a, b,',
  '    output reg [3:0] count, held, chosen, output reg [1:0] low, output reg flag, odd);',
  '  localparam LAST = 9;',
  '  reg [3:0] scratch;',
  '  integer i;',
  '  function [3:0] twice(input [3:0] x); twice = x + x + LAST; endfunction',
  '  task nothing; begin end endtask',
  '  always @(posedge clock) flag <= a[0] & b[0];',
  '  always @(posedge clock or posedge reset)',
  '    if (reset) count <= 0; else if (count != LAST) count <= count + `STEP;',
  '  always @(a) if (a[1] ^ a[2]) held = b;',
  '  always @* begin',
  '    (* full_case *) case (a[1:0]) 0: chosen = twice(b); 1: chosen = ~b; endcase',
  '  end',
  '  always @(negedge clock) begin',
  '    scratch = a + b; nothing;',
  '    if (FAST) low <= 0; else low <= scratch ^ a;',
  '`ifdef EARLY',
  '    low <= 1;',
  '`else',
  '    low <= 2 ^ b[1:0];',
  '`endif',
  '  end',
  '  always @* begin odd = 0; for (i = 0; i < 4; i = i + 1) odd = odd ^ a[i]; end',
  'endmodule',
);

function resultsOf(workspace: Workspace, file: string, text: string): string {
  workspace.edit(file, text);
  const snapshot = workspace.snapshotOf(file);
  const { definition, statements, ...rest } = snapshot.elaborate(snapshot.definitions[0]);
  const withSites = statements.map((each) => [
    [each.kind, each.span, each.targets, each.results, each.repeats, each.disabledBy],
    each.sites().map(({ span, formula }) => [span, formula]),
  ]);
  return JSON.stringify([rest, withSites], (_, value) => {
    if (value?.file) return [value.file === definition.span.file, value.start, value.end];
    if (value?.constructor !== Object) return value;
    return Object.entries(value)
      .filter(([, part]) => part !== undefined)
      .sort(([one], [other]) => (one < other ? -1 : 1));
  });
}

/** Blocks are recorded from a module's second elaboration on. */
function primed(file: string): Workspace {
  const workspace = new Workspace();
  for (const text of [design.replace('integer i;', 'integer  i;'), design])
    resultsOf(workspace, file, text);
  workspace.memory.parts.hits = 0;
  return workspace;
}

const edits: [string, string, string, number][] = [
  ['a comment', 'integer i;', 'integer i; // note', 6],
  ['the first block', 'flag <= a[0] & b[0]', 'if (b[3]) flag <= a[0] & ~b[0] | b[1]', 5],
  ['a reader of a temporary', 'flag <= a[0]', 'flag <= scratch[0]', 5],
  ['a parameter', 'FAST = 0', 'FAST = 1', 5],
  ['a constant that a function reads', 'LAST = 9', 'LAST = 8', 4],
  ['a function', 'x + x', 'x - x', 5],
  ['a macro', 'STEP 1', 'STEP 2', 5],
  ['a conditional', '`define STEP', '`define EARLY\n`define STEP', 5],
  ['an attribute', 'full_case', 'other', 5],
  ['a sign', 'reg [3:0] scratch', 'reg signed [3:0] scratch', 5],
  ['a range', 'reg [3:0] scratch', 'reg [4:1] scratch', 5],
  ['an initial value', 'reg [3:0] scratch', 'reg [3:0] scratch = 3', 6],
  ['a driver', 'integer i;', 'integer i; assign held = a & b;', 6],
  ['the first declaration', 'input clock,', 'input spare, clock,', 0],
];

test.each(edits)('an edit to %s runs only the blocks that it affects', (_, from, to, replayed) => {
  const file = folderWith()('a.v');
  const workspace = primed(file);
  const text = design.replace(from, to);
  expect(resultsOf(workspace, file, text)).toBe(resultsOf(new Workspace(), file, text));
  expect(workspace.memory.parts.hits).toBe(replayed);
});

test('replayed blocks give the results of a cold start after any of these edits', () => {
  const random = new Random(1);
  const file = folderWith()('a.v');
  const workspace = primed(file);
  for (let step = 0; step < 25; step++) {
    const text = edits
      .filter(() => random.below(4) === 0)
      .reduce((edited, [, from, to]) => edited.replace(from, to), design);
    expect(resultsOf(workspace, file, text), text).toBe(resultsOf(new Workspace(), file, text));
  }
  expect(workspace.memory.parts.hits).toBeGreaterThan(50);
});
