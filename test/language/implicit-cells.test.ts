import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { folderWith } from '../analysis/scratch';
import { cokernel } from '../cli/command';

const verilog = `module m(a, b, c, q);
  input a, b, c;
  output q;
  wire d;
  \\$_ANDNOT_ g (.A(a), .B(b), .Y(d));
  \\$_DFF_N_ r (.C(c), .D(d), .Q(q));
endmodule
`;

const blif = `.model m
.inputs a b c
.outputs q
.names a b d
10 1
.latch d q fe c 3
`;

async function converted(name: string, text: string) {
  const at = folderWith({ [name]: text });
  const ending = await cokernel(at(), 'convert', name, '-o', 'out.blif');
  expect(ending).toMatchObject({ status: 0, error: '' });
  return readFileSync(at('out.blif'), 'utf8');
}

test("Yosys's cells need no definition in Verilog", async () => {
  expect(await converted('m.v', verilog)).toBe(await converted('m.blif', blif));
});

test('a module of the same name comes first', async () => {
  const own = 'module \\$_ANDNOT_ (input A, B, output Y); assign Y = A & B; endmodule';
  expect(await converted('m.v', verilog + own)).toBe(
    await converted('m.blif', blif.replace('10 1', '11 1')),
  );
});
