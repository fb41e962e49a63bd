import { expect, test } from 'vitest';
import { figuresOf } from '../../../analysis/figures/module-figures';
import { LayoutHistory } from '../../../analysis/live/layout-history';
import { Workspace } from '../../../analysis/live/workspace';
import { inPlace } from '../../../analysis/threads/executor';
import { chooseTop } from '../../../analysis/top';
import { faultsOf } from '../../layout/checker';
import { lines, nandLibrary } from '../designs';
import { folderWith } from '../scratch';

const design = (width: number, ...body: string[]) =>
  lines(
    `module top(input clock, input [${width - 1}:0] a, b, output reg [${width - 1}:0] q, output y, z);`,
    'always @(posedge clock) q <= (q ^ a) + b;',
    ...body,
    'endmodule',
    '(* blackbox *) module box(input p, r, output s); endmodule',
  );

const versions = [
  design(4, 'assign y = &a, z = b[0];'),
  design(4, 'assign y = ^a, z = b[0];'),
  design(5, 'assign y = ^a, z = 0;'),
  design(5, 'assign y = ^a;', 'box u(a[0], q[1], z);'),
  design(7, 'assign y = a < b;', 'box u(a[0], q[1], z);'),
  design(6, 'assign y = a < b, z = y;'),
  'module top(input a, output y); assign y = ~a; endmodule',
  'module top(input a, output y); assign y = a; endmodule',
  'module top(input a, b, output y, z); assign y = b, z = a; endmodule',
  'module top(output y); assign y = 0; endmodule',
  design(3, 'assign y = &a, z = b[0];'),
];

test.each([
  ['the defaults', {}],
  ['a full core', { layout: { utilization: 1 } }],
  ['fixed pads and timing', { layout: { fixedPads: { a: 'left' }, timingDriven: true } }],
  ['a library without registers', { library: 'nand.genlib', layout: { pads: 'clockwise' } }],
])('every placement of a module that grows and shrinks is legal, under %s', async (_, settings) => {
  const project = JSON.stringify({ effort: 'fast', ...settings });
  const at = folderWith({ 'cokernel.json': project, 'nand.genlib': nandLibrary });
  const workspace = new Workspace();
  workspace.setFolders([at()]);
  const [history, means] = [new LayoutHistory(), { executor: inPlace }];
  let incremental = 0;
  for (const [index, text] of versions.entries()) {
    workspace.edit(at('a.v'), text);
    const snapshot = workspace.snapshotOf(at('a.v'));
    const figures = await figuresOf(snapshot, chooseTop(snapshot, 'top').definition, inPlace);
    const first = await history.place(figures, means);
    const last = index % 4 === 0 ? await history.anneal(first, means, async () => {}) : first;
    for (const { layout } of [first, last]) {
      expect(faultsOf(layout.problem, layout.placement), text).toEqual([]);
    }
    incremental += Number(first.isIncremental);
  }
  expect(incremental).toBeGreaterThanOrEqual(4);
});
