import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { corpusPath } from '../../bench/commands';
import { readGateNetlist, shapeOf } from '../../bench/gate-netlist';
import { readDef } from '../layout/read-def';
import { judge } from '../layout/written-layout';
import { abc, cokernelInPlace, scratch } from './programs';

test('c432, mapped with its layout, is equivalent, legal and faster', async (context) => {
  const at = scratch(context);
  const [library, lefFile] = ['lib', 'lef'].map((kind) =>
    corpusPath('cells', `osu018_stdcells.${kind}`),
  );
  const source = corpusPath('placement', 'c432.blif');
  const report = await cokernelInPlace(
    ...['place', source, '--with-layout', '--effort', 'fast', '--json'],
    ...['--lib', library, '--lef', lefFile, '-o', at('out.def'), '-o', at('out.blif')],
  );
  const { baseline, result } = JSON.parse(report).layout.remapping;
  expect(result.delay).toBeLessThan(baseline.delay);
  expect(await abc(`read_lib "${library}"; cec "${source}" "${at('out.blif')}"`)).toMatch(
    /^Networks are equivalent/m,
  );
  const lef = readFileSync(lefFile, 'utf8');
  const layout = readDef(readFileSync(at('out.def'), 'utf8'), lef);
  expect(judge(layout).faults).toEqual([]);
  const sizes = layout.cells.map(({ width, height }) => [width, height]);
  expect(shapeOf({ sizes, nets: layout.nets })).toEqual(
    shapeOf(readGateNetlist(readFileSync(at('out.blif'), 'utf8'), lef)),
  );
});
