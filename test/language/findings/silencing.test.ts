import { expect, test } from 'vitest';
import { lines, model } from '../../analysis/designs';
import { folderWith } from '../../analysis/scratch';
import { cokernel } from '../../cli/command';

/** As `line code`. */
async function check(files, ...flags: string[]): Promise<string[]> {
  const { out } = await cokernel(
    folderWith(files)(),
    'check',
    Object.keys(files)[0],
    '--json',
    ...flags,
  );
  return JSON.parse(out).findings.map(({ line, code }) => `${line} ${code}`);
}

/** Each `lose` is a statement with a finding `width`. The first item is on line 2. */
function losing(...items: string[]) {
  let count = 0;
  const body = items.map((item) => item.replace('lose', () => `assign y[${count++}] = a;`));
  return {
    'm.v': lines(`module m(input [1:0] a, output [${count - 1}:0] y);`, ...body, 'endmodule'),
  };
}

test.each([
  [
    [
      'lose',
      '// cokernel lint_off latch, width: meant',
      'lose',
      '// cokernel lint_on width',
      'lose',
    ],
    [2, 6],
  ],
  [['/* cokernel lint_off */ lose /* cokernel lint_on */', 'lose'], [3]],
  [
    ['lose // cokernel lint_off_line width', 'lose', '// cokernel lint_off_line', 'lose', 'lose'],
    [3, 6],
  ],
  [['// cokernel lint_off latch', 'lose'], [3]],
  [['// do not write cokernel lint_off', 'lose'], [3]],
  [['initial $display("// cokernel lint_off");', 'lose'], [3]],
  [['/*verilator lint_off WIDTH*/', 'lose', '// Verilator lint_on WIDTH', 'lose'], [5]],
  [
    [
      '// verilator lint_save',
      '// verilator lint_off WIDTHTRUNC',
      'lose',
      '// verilator lint_restore',
      'lose',
    ],
    [6],
  ],
  [
    [
      '/* verilator lint_save */ /* verilator lint_off WIDTH */',
      '/* verilator lint_save */ /* verilator lint_restore */ lose',
      '/* verilator lint_restore */ lose',
    ],
    [4],
  ],
  [['// verilator lint_off UNOPTFLAT', 'lose'], [3]],
])('%j leaves the lines %j', async (items, left) => {
  expect(await check(losing(...items))).toEqual(left.map((line) => `${line} width`));
});

test.each([
  ['UNUSEDSIGNAL', 'unused', 'wire idle = a[0]; assign y = a;'],
  ['UNDRIVEN', 'undriven', 'wire [1:0] open; assign y = a & open;'],
  ['LATCH', 'latch', 'reg [1:0] held; always @* if (a[0]) held = a; assign y = held;'],
  ['SELRANGE', 'out-of-range', 'assign y = a ^ a[2];'],
  ['PINMISSING', 'port', 'part inner(.p(a), .y(y));'],
  ['WIDTH', 'port', 'part inner(.p({a, a}), .q(a), .y(y));'],
  ['MODMISSING', 'black-box', 'nowhere inner(a, y);'],
  [
    'BLKANDNBLK',
    'mixed-assignment',
    'reg [1:0] r; always @(posedge a[0]) if (a[1]) r = 1; else r <= ~r; assign y = r;',
  ],
])("Verilator's %s silences %s, and its other names do not", async (name, code, items) => {
  const under = (off: string) => ({
    'm.v': lines(
      `// verilator lint_off ${off}`,
      `module m(input [1:0] a, output [1:0] y); ${items} endmodule`,
      'module part(input [1:0] p, q, output [1:0] y); assign y = p & q; endmodule',
    ),
  });
  expect(await check(under(name))).toEqual([]);
  expect(await check(under(name === 'WIDTH' ? 'PINMISSING' : 'WIDTH'))).toEqual([`2 ${code}`]);
});

test('BLIF takes the same comments', async () => {
  const text = model(
    'm',
    'a',
    'y z',
    '.subckt one p=a q=y # cokernel lint_off_line black-box',
    '.subckt two p=a q=z',
  );
  expect(await check({ 'm.blif': text })).toEqual(['5 black-box']);
});

test('a flag or cokernel.json silences a code everywhere', async () => {
  expect(await check(losing('lose'), '--silence', 'latch,width')).toEqual([]);
  expect(await check({ ...losing('lose'), 'cokernel.json': '{ "silence": ["width"] }' })).toEqual(
    [],
  );
});

test('an error is never silenced', async () => {
  expect(await check(losing('// cokernel lint_off', 'lose', 'wire w = gone;'))).toEqual([
    '4 undeclared',
  ]);
});
