import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { isProvedEqual, libraryFlags } from '../../bench/cell-proof';
import { corpusPath } from '../../bench/commands';
import { readDef } from '../layout/read-def';
import { judge } from '../layout/written-layout';
import { cokernelInPlace, scratch } from './programs';

test('a buffered netlist equals its source, and its DEF is legal', async (context) => {
  const at = scratch(context);
  const source = corpusPath('iscas85', 'c432.blif');
  const lef = corpusPath('cells', 'osu018_stdcells.lef');
  const report = await cokernelInPlace(
    ...['place', source, ...libraryFlags('osu018'), '--lef', lef, '--effort', 'fast'],
    ...['--buffers', '--json', '-o', at('placed.def'), '-o', at('buffered.v')],
  );
  const { layout, totals } = JSON.parse(report);
  expect(layout.buffers.count).toBeGreaterThan(0);
  expect(
    readFileSync(at('buffered.v'), 'utf8').match(/^ +\w*BUF\w* /gm).length,
  ).toBeGreaterThanOrEqual(layout.buffers.count);
  expect(isProvedEqual(source, at('buffered.v'), 'osu018')).toBe(true);
  const placed = readDef(readFileSync(at('placed.def'), 'utf8'), readFileSync(lef, 'utf8'));
  expect(placed.cells).toHaveLength(totals.cells.count);
  expect(judge(placed).faults).toEqual([]);
});
