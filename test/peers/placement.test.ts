import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { corpusPath } from '../../bench/commands';
import { readGateNetlist, shapeOf } from '../../bench/gate-netlist';
import { readDef } from '../layout/read-def';
import { judge } from '../layout/written-layout';
import { cokernelInPlace, scratch } from './programs';

test.for([
  ['c432', 'blif'],
  ['s5378', 'blif'],
  ['s5378', 'v'],
])(
  'the DEF of %s.%s is legal in full rows, and has the nets of its source',
  async ([name, extension], context) => {
    const [library, lefFile] = ['lib', 'lef'].map((kind) =>
      corpusPath('cells', `osu018_stdcells.${kind}`),
    );
    const def = scratch(context)('placed.def');
    const report = await cokernelInPlace(
      ...['place', corpusPath('placement', `${name}.${extension}`), '--as-is', '--json', '-o', def],
      ...['--lib', library, '--lef', lefFile, '--utilization', '1'],
    );
    const lef = readFileSync(lefFile, 'utf8');
    const layout = readDef(readFileSync(def, 'utf8'), lef);
    expect(judge(layout)).toMatchObject({
      faults: [],
      wirelength: expect.closeTo(JSON.parse(report).totals.wirelength.halfPerimeter, 1),
    });
    const source = readGateNetlist(
      readFileSync(corpusPath('placement', `${name}.blif`), 'utf8'),
      lef,
    );
    const sizes = layout.cells.map(({ width, height }) => [width, height]);
    expect(shapeOf({ sizes, nets: layout.nets })).toEqual(shapeOf(source));
  },
);
