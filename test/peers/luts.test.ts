import { readFileSync } from 'node:fs';
import { test } from 'vitest';
import { corpusPath } from '../../bench/commands';
import { abc, cokernelInPlace, scratch, yosys } from './programs';

const EQUIVALENT = /^Networks are equivalent/m;

test.concurrent.for([
  ['iscas85/c432.blif', 2, 'area'],
  ['iscas85/c880.blif', 3, 'delay'],
  ['iscas89/s1423.blif', 4, 'area'],
  ['mcnc/alu4.blif', 5, 'delay'],
  ['epfl/i2c.blif', 6, 'area'],
  ['mcnc/apex7.blif', 7, 'delay'],
  ['iscas85/c1908.blif', 8, 'area'],
] as const)(
  "%s in LUTs of %i inputs, for %s, passes ABC's cec",
  async ([name, k, goal], context) => {
    const [source, mapped] = [corpusPath(name), scratch(context)('mapped.blif')];
    await cokernelInPlace('map', source, '--lut', String(k), '--goal', goal, '-o', mapped);
    const output = await abc(`read "${mapped}"; print_fanio; cec "${source}"`);
    context.expect(output).toMatch(EQUIVALENT);
    context.expect(Number(/Fanins: Max = (\d+)/.exec(output)?.[1])).toBe(k);
  },
);

test('ABC counts the LUTs and levels that the report gives', async (context) => {
  const [source, mapped] = [corpusPath('iscas85', 'c880.blif'), scratch(context)('mapped.blif')];
  await cokernelInPlace('map', source, '--lut', '6', '-o', mapped);
  const { luts } = JSON.parse(
    await cokernelInPlace('report', source, '--lut', '6', '--json'),
  ).totals;
  const found = /nd =\s*(\d+).*lev =\s*(\d+)/.exec(await abc(`read "${mapped}"; print_stats`));
  context.expect(found?.slice(1).map(Number)).toEqual([luts.count, luts.depth]);
});

test.for(['v', 'blif'])('Yosys reads a .%s netlist of LUTs by itself', async (kind, context) => {
  const path = scratch(context);
  const [source, mapped] = [corpusPath('mcnc', 'C880.blif'), path(`mapped.${kind}`)];
  await cokernelInPlace('map', source, '--lut', '6', '-o', mapped);
  const read = kind === 'v' ? 'read_verilog' : 'read_blif';
  await yosys(
    `${read} "${mapped}"; hierarchy -check; techmap; check -assert; write_blif "${path('back.blif')}"`,
  );
  context.expect(readFileSync(mapped, 'utf8')).not.toMatch(/\.gate|\.subckt/);
  context.expect(await abc(`cec -n "${source}" "${path('back.blif')}"`)).toMatch(EQUIVALENT);
});
