import { expect, test } from 'vitest';
import { buffers } from '../analysis/buffers';
import { startClient } from './client';

test('the lens shows use against capacity, and follows the settings', async () => {
  const client = await startClient({ initializationOptions: { device: 'hx8k', lut: 6 } });
  await client.open('a.v', buffers(1024));
  const lenses = async () => {
    await client.report('a.v', { stage: 'refined' });
    return (await client.lenses('a.v')).filter((lens) => lens.startsWith('1:')).join('\n');
  };
  expect(await lenses()).toMatch(/^1: \d+ of 7,680 LUTs · 2 of 32 RAMs$[^]*^1: ≈\d+ MHz$/m);
  expect(await client.waitFor('cokernel/library', () => true)).toMatchObject({
    target: { name: 'ice40', device: 'iCE40HX8K' },
  });
  await client.configure({ cokernel: { target: 'xc7', device: '' } });
  expect(await lenses()).toMatch(/^1: \d+ LUTs? · 1 RAM \(18 Kb halves\) \(estimate\)$/m);
});

test('a device that does not exist leaves no figures, and the lens says why', async () => {
  const client = await startClient({ initializationOptions: { device: 'hx9k' } });
  await client.open('a.v', buffers(2));
  expect((await client.lenses('a.v'))[0]).toContain("no figures: there is no device 'hx9k'");
});

const ram = `module ram #(parameter BITS = 13) (input clock, write, input [BITS-1:0] at, input [15:0] d, output reg [15:0] q);
  reg [15:0] words [0:2**BITS-1];
  always @(posedge clock) if (write) words[at] <= d; else q <= words[at];
endmodule
`;

const userOfRam = (parameters: string) =>
  `module soc(input clock, write, input [12:0] at, input [15:0] d, output [15:0] q);
  ram ${parameters} memory(clock, write, at, d, q);
endmodule
`;

/** The findings that stand once all of a file's modules are settled. */
async function tooLargeIn(files: Record<string, string>, modules: string[]) {
  const client = await startClient({ files, initializationOptions: { device: 'hx1k' } });
  await client.open('a.v', files['a.v']);
  for (const module of modules) {
    await client.report('a.v', { stage: 'refined', module });
    await client.waitFor(
      'cokernel/status',
      (status) => status.module === module && status.stage === 'refined',
    );
  }
  // A stage that is asked for may end before the pause that findings wait for.
  const shown = await client.diagnostics('a.v');
  return shown.filter(({ code }) => code === 'too-large').map(({ message }) => message);
}

test("only a file's outermost module is too large", async () => {
  expect(await tooLargeIn({ 'a.v': buffers(16384) }, ['store', 'top'])).toEqual([
    expect.stringContaining("'top' does not fit the iCE40HX1K: it takes 32 of 16 RAMs"),
  ]);
});

test('defaults are too large only if an instance has them', async () => {
  const under = (parameters: string) =>
    tooLargeIn({ 'b.v': userOfRam(parameters), 'a.v': ram }, ['ram']);
  expect(await under('')).toHaveLength(1);
  expect(await under('#(8)')).toEqual([]);
});

test('the client can list the targets and their devices', async () => {
  const { connection } = await startClient();
  const [first] = await connection.sendRequest<object[]>('cokernel/targets');
  expect(first).toMatchObject({
    name: 'ice40',
    estimate: false,
    devices: expect.arrayContaining([
      { name: 'iCE40UP5K', capacity: expect.objectContaining({ multipliers: 8 }) },
    ]),
  });
});

test("cokernel.json wins over the editor, whose device serves the file's target", async () => {
  const files = {
    'one/cokernel.json': '{ "target": "ice40" }',
    'two/cokernel.json': '{ "target": "ecp5" }',
    'three/cokernel.json': '{ "lut": 3 }',
  };
  const client = await startClient({ files, initializationOptions: { device: 'up5k' } });
  const libraryIn = async (folder: string) => {
    await client.open(`${folder}/a.v`, buffers(2));
    const matches = ({ uri }) => uri === client.uriOf(`${folder}/a.v`);
    return (await client.waitFor('cokernel/library', matches)).library.name;
  };
  expect(await libraryIn('one')).toBe('iCE40UP5K');
  expect(await libraryIn('two')).toBe('ecp5');
  expect(await libraryIn('three')).toBe('lut3');
});

test.each([
  ['ecl', '1 gate, area 1 ECL', 'One ECL gate: if a then b else c', 'Not one ECL gate'],
  ['act1', '1 gate, area 1 ACT1', 'One ACT 1 module: S0 = ', 'Not one ACT 1 module'],
])('on %s the lens counts gates, and the hover finds one', async (target, lens, one, none) => {
  const client = await startClient({ initializationOptions: { target } });
  const text = `module top(input a, b, c, d, output y);
assign y = a & b | ~a & c;
wire z = a ^ b ^ c ^ d;
endmodule
`;
  await client.open('a.v', text);
  await client.report('a.v', { stage: 'refined' });
  expect((await client.lenses('a.v')).join('\n')).toContain(lens);
  const hoverAt = async (line: number, character: number) =>
    (await client.request('textDocument/hover', 'a.v', { position: { line, character } })).contents
      .value;
  expect(await hoverAt(1, 7)).toContain(one);
  expect(await hoverAt(2, 5)).toContain(none);
  expect(await client.connection.sendRequest('cokernel/targets')).toContainEqual(
    expect.objectContaining({ name: target, devices: [] }),
  );
});
