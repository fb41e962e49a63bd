import { readFileSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { folderWith } from '../analysis/scratch';
import { libertyCell, libertyLogic, libertyText } from '../language/formats/liberty-texts';
import { cokernel } from './command';

const cells = libertyText(
  ...libertyLogic,
  libertyCell('free', 0, 'A B', { Y: 'A B' }, 'dont_use : true;'),
  'cell (filler) { }',
);
const files = {
  'cells.lib': cells,
  'more.lib': libertyText(libertyCell('and', 2.5, 'A B', { Y: 'A B' })),
  'sis.lib': 'GATE inv 1 O=!a; PIN * INV 1 9 1 0 1 0',
  'and.blif': '.model m\n.inputs a b\n.outputs y\n.names a b y\n11 1\n',
  'gate.blif': '.model m\n.inputs a b\n.outputs y\n.gate free A=a B=b Y=y\n',
};

test('lists the cells that mapping does not use, also from a gzipped file', async () => {
  const at = folderWith(files);
  writeFileSync(at('cells.lib.gz'), gzipSync(cells));
  expect((await cokernel(at(), 'library', 'cells.lib.gz')).out.split('\n')).toEqual([
    'cells: 2 gates, 0 flip-flops, 0 latches, 0 three-state drivers',
    'Mapping does not use 2 other cells:',
    '  free is marked dont_use',
    '  filler has no output (a black box)',
    '',
  ]);
  writeFileSync(at('cells.lib.gz'), gzipSync(cells).subarray(0, 40));
  expect((await cokernel(at(), 'library', 'cells.lib.gz')).error).toContain('gzip data is damaged');
});

test('a dont_use cell may be instantiated, and is never chosen', async () => {
  const { out, error } = await cokernel(
    folderWith(files)(),
    'report',
    'gate.blif',
    '--lib',
    'cells.lib',
    '--json',
  );
  expect(JSON.parse(out)).toMatchObject({ partial: false, totals: { cells: { area: 3 } } });
  expect(error).toContain('does not use 2 cells');
});

test('several files make one library, if they have units or all lack them', async () => {
  const report = (other: string) =>
    cokernel(
      folderWith(files)(),
      'report',
      'and.blif',
      '--lib',
      'cells.lib',
      '--lib',
      other,
      '--json',
    );
  expect(JSON.parse((await report('more.lib')).out).totals.cells.byType).toEqual({ and: 1 });
  expect(await report('sis.lib')).toMatchObject({
    status: 2,
    error: expect.stringContaining('genlib has no units'),
  });
});

const flipFlop = (more: string) =>
  libertyCell(
    'ff',
    9,
    'C D R',
    { Q: 'S' },
    `ff (S, N) { clocked_on : C; next_state : D; ${more} }`,
  );
const preset = `module m(input c, s, d, output reg q = 1);
  always @(posedge c or posedge s) if (s) q <= 1; else q <= d;
endmodule`;

test('a library without the needed reset is refused, by what it lacks', async () => {
  const at = folderWith({ 'm.v': preset, 'cells.lib': libertyText(...libertyLogic, flipFlop('')) });
  expect(await cokernel(at(), 'map', 'm.v', '--lib', 'cells.lib', '-o', 'out.v')).toMatchObject({
    status: 1,
    error: expect.stringContaining("'cells' has no flip-flop with an asynchronous set"),
  });
});

test.each([
  ['out.v', "(* init = 1'b0 *)"],
  ['out.blif', '.attr init 0'],
])('a register that is stored as its complement starts as that, in %s', async (file, initial) => {
  const at = folderWith({
    'm.v': preset,
    'cells.lib': libertyText(...libertyLogic, flipFlop('clear : R;')),
  });
  await cokernel(at(), 'map', 'm.v', '--lib', 'cells.lib', '-o', file);
  expect(readFileSync(at(file), 'utf8')).toContain(initial);
  expect(await cokernel(at(), 'equiv', 'm.v', file, '--lib', 'cells.lib')).toMatchObject({
    status: 0,
  });
});
