import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { folderWith } from '../analysis/scratch';
import { cokernel } from './command';
import { nets, nodes, places, row } from './placeable';

const rows = `UCLA scl 1.0\nNumRows : 4\n${row(0, 0, 10)}${row(10, 0, 10)}${row(30, 0, 3)}${row(30, 10, 5)}`;
const parts = { 'd.nodes': nodes, 'd.nets': nets, 'd.pl': places };
const whole = { ...parts, 'd.scl': rows, 'd.aux': 'RowBasedPlacement : d.nodes d.nets d.pl d.scl' };

async function place(files, line: string) {
  const at = folderWith(files);
  const ending = await cokernel(at(), 'place', '--json', '--no-progress', ...line.split(' '));
  const read = (name: string) => readFileSync(at(name), 'utf8');
  return { ...ending, report: ending.out && JSON.parse(ending.out), read };
}

const cornersOf = (text: string) =>
  Object.fromEntries(
    [...text.matchAll(/^(\w+) (\S+) (\S+) : N/gm)].map(([, name, x, y]) => [name, [+x, +y]]),
  );

test('without rows, they have the commonest height and lie between the terminals', async () => {
  const { report, read } = await place(parts, 'd.nets -o out.pl');
  expect(report.layout).toMatchObject({
    rows: 4,
    rowHeight: 10,
    siteWidth: 2,
    width: 20,
    pads: 'fixed',
  });
  expect(report.totals).toMatchObject({ cells: { count: 4, area: 280 }, macros: 1, terminals: 2 });
  expect(cornersOf(read('out.pl'))).toMatchObject({ west: [-1, -1], east: [20, 40] });
});

test.each(['d.nets', 'and.v --lut 4'])('%s says that it cannot be timing-driven', async (input) => {
  const files = {
    ...parts,
    'and.v': 'module m(input a, b, output y); assign y = a & b; endmodule',
  };
  const { report, error } = await place(files, `${input} --timing-driven`);
  expect(report.layout.timingDriven).toBe(false);
  expect(error).toContain(`note: --timing-driven has no effect: ${report.layout.reasons.delay}`);
});

test('pin offsets count in one figure only', async () => {
  const { report, read } = await place(parts, 'd.nodes -o out.pl');
  const [x, y] = cornersOf(read('out.pl')).a;
  expect(Math.min(x, y)).toBeGreaterThanOrEqual(0);
  const { atPins, halfPerimeter } = report.totals.wirelength;
  expect(atPins - halfPerimeter).toBeCloseTo(1.5 - 2);
});

test('rows with gaps are kept to, and written back', async () => {
  const { report, read } = await place(whole, 'd.aux -o out.aux -o out.def');
  expect(report.layout).toMatchObject({ rows: 4, utilization: 0.5 });
  expect(read('out.scl').match(/SubrowOrigin.*/g)).toEqual(rows.match(/SubrowOrigin.*/g));
  expect(Object.values(cornersOf(read('out.pl'))).map(([, y]) => y)).not.toContain(20);
  expect(read('out.def')).toContain('- PLACEMENT RECT ( 6000 30000 ) ( 10000 40000 ) ;');
});

test('a fixed node stays, and a method for pads moves the terminals', async () => {
  const files = { ...whole, 'd.pl': `${places}b 14 0 : N /FIXED\n` };
  const corners = cornersOf((await place(files, 'd.aux --pads ring -o o.pl')).read('o.pl'));
  expect(corners.b).toEqual([14, 0]);
  expect(corners.east).not.toEqual([20, 40]);
});

test("a floorplan's blocks are nodes", async () => {
  const blocks = `UCSC blocks 1.0\nNumSoftRectangularBlocks : 1\nNumHardRectilinearBlocks : 1
a softrectangular 32 2 3\nb hardrectilinear 4 (0, 0) (0, 4) (6, 4) (6, 0)\np terminal\n`;
  const files = { 'f.blocks': blocks, 'f.nets': 'NetDegree : 3\na B : %50 %-50\nb B\np B\n' };
  const { read } = await place(files, 'f.blocks -o o.nodes');
  expect(read('o.nodes')).toContain('  a 8 4\n  b 6 4\n  p 0 0 terminal\n');
});

test.each([
  [
    'd.nets',
    'big I',
    'bog I',
    1,
    /^d\.nets:10:3: error: The net 'middle' names the unknown node 'bog'/,
  ],
  ['d.nets', '  big I\n', '', 1, /^d\.nets:7:13: .*announces 3 pins, and has 2/],
  ['d.nodes', '  c 2 10\n', '', 1, /^d\.nodes:3:12: .*announces 6 nodes, and has 5/],
  ['d.nodes', 'c 2', 'a 2', 1, /^d\.nodes:7:3: .*'a' is given twice/],
  ['d.nodes', 'c 2 10', 'c 2', 1, /^d\.nodes:7:6: .*Expected a height/],
  ['d.nodes', 'big 8', 'big 22', 1, /^d\.nodes:8:3: .*'big' of 22 × 20 µm is too large/],
  ['d.pl', 'east', 'north', 1, /^d\.pl:3:1: .*unknown node 'north'/],
  ['d.scl', 'Coordinate : 10', 'Coordinate : 13', 1, /^d\.scl:12:1: .*one grid/],
  ['d.aux', 'd.scl', 'e.scl', 2, /^d\.aux:1:41: .*'e\.scl': no such file/],
  ['d.nets', /[^]*/, '', 2, /'d\.nets' is empty/],
  ['d.aux', ' d.nets', '', 2, /has no \.nets file/],
])('%s with %j as %j is refused', async (name, old, replacement, status, message) => {
  const ending = await place({ ...whole, [name]: whole[name].replace(old, replacement) }, 'd.aux');
  expect(ending).toMatchObject({ status, out: '', error: expect.stringMatching(message) });
});
