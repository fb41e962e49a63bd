import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { built } from '../cli/command';
import { nandLibrary, small } from './designs';
import { folderWith } from './scratch';

const { analyze } = createRequire(import.meta.url)('../../dist/index.js');

test('analyze gives the report of the command line', async () => {
  const at = folderWith({ 'a.blif': small, 'nand.genlib': nandLibrary, 'cokernel.json': '{}' });
  const { out } = await built(at(), 'report', 'a.blif', '--lib', 'nand.genlib', '--json');
  expect(await analyze([at('a.blif')], { library: at('nand.genlib') })).toEqual(JSON.parse(out));
});

test('analyze rejects input that gives no report, with the cause', async () => {
  const at = folderWith({ 'a.blif': small });
  await expect(analyze([at('none.blif')])).rejects.toThrow(/no such file/);
  await expect(analyze([at('a.blif')], { top: 'smal' })).rejects.toThrow(/nearest is 'small'/);
  await expect(analyze([at('a.blif')], { seed: 0.5 })).rejects.toThrow(/seed/);
  await expect(analyze([])).rejects.toThrow(/no files/);
});
