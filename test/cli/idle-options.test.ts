import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { folderWith } from '../analysis/scratch';
import { cokernel } from './command';
import { nets, nodes } from './placeable';

test.each([
  [
    'route a.channel --buffers --lut 4 --stack 2 --joint-cost steiner',
    '--lut --stack --joint-cost --buffers',
  ],
  ['route a.channel --no-doglegs --json --jobs 1 -o a.svg', ''],
  ['place b.nodes --top m -D X --glitches --seed 2 --effort fast', '--top --define --glitches'],
  ['floorplan b.nodes --lut 4 --depth 2 --effort fast', '--lut --depth'],
  ['route a.v --no-doglegs --partitioner kl', '--no-doglegs --partitioner'],
  ['route a.v --no-doglegs --channels --partitioner kl --placer min-cut', ''],
  ['place a.v --rows 2 --width 20 --utilization 0.5', '--utilization'],
  ['place a.v --stack 1 --without-stack', '--without-stack'],
  ['place a.v --without-stack --without-fabric --period 1 --covering tree', ''],
  ['place a.v --fabric island --without-fabric --period 1', '--period --without-fabric'],
  ['place a.v --fabric island --no-joint --joint-moves random', '--joint-moves'],
  ['report a.v --lut 4 --covering tree', '--covering'],
])('%s names the options without effect', async (line, idle) => {
  const at = folderWith({
    'a.v': readFileSync('examples/both.v'),
    'a.channel': '1 2\n1 2\n',
    'b.nodes': nodes,
    'b.nets': nets,
  });
  const { status, error } = await cokernel(at(), ...line.split(' '));
  expect(status, error).toBe(0);
  expect((error.match(/\S+(?= has no effect)/g) ?? []).join(' ')).toBe(idle);
});
