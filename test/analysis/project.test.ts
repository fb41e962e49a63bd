import { expect, test } from 'vitest';
import { FileStore } from '../../analysis/file-store';
import { formatFinding } from '../../analysis/format-finding';
import { loadProject } from '../../analysis/load-project';
import { pathInProject } from '../../analysis/project';
import { nandLibrary } from './designs';
import { folderWith } from './scratch';

const norLibrary =
  'GATE nor 5 O=!(a+b); PIN * INV 1 9 1 0 1 0\nGATE inv 9 O=!a; PIN * INV 1 9 1 0 1 0';

function projectOf(files, sources = {}) {
  const at = folderWith({ 'nand.genlib': nandLibrary, 'nor.genlib': norLibrary, ...files });
  return {
    at,
    ...loadProject(new FileStore(), [at('rtl/deep/a.v')], { folder: at(), ...sources }),
  };
}

test('without settings, the library is the built-in one', () => {
  expect(projectOf({})).toMatchObject({ library: { name: 'generic' }, seed: 1 });
});

test("a flag wins over cokernel.json, which wins over the editor's settings", () => {
  const files = { 'rtl/cokernel.json': '{ // ours\n "library": "../nand.genlib", "seed": 5, }' };
  const editor = { library: ['nor.genlib'], seed: 6 };
  const flags = { library: ['generic'], seed: 7 };
  expect(projectOf({}, { editor })).toMatchObject({ library: { name: 'nor' }, seed: 6 });
  expect(projectOf(files, { editor })).toMatchObject({ library: { name: 'nand' }, seed: 5 });
  expect(projectOf(files, { flags })).toMatchObject({ library: { name: 'generic' }, seed: 7 });
});

test('paths are relative to the folder of cokernel.json', () => {
  const { at, ...project } = projectOf({ 'rtl/cokernel.json': '' });
  expect(pathInProject(project, at('rtl/deep/a.v'))).toBe('deep/a.v');
});

test('of two cells of one name, the earlier library gives it', () => {
  const { library } = projectOf({}, { flags: { library: ['nor.genlib', 'nand.genlib'] } });
  expect(library.cells.filter(({ name }) => name === 'inv')).toMatchObject([{ area: 9 }]);
  expect(library.cells.map(({ name }) => name)).toEqual(expect.arrayContaining(['nor', 'nand']));
});

test.each([
  ['{\n "seed": 1 2 }', /cokernel\.json:2:12: error: This is not valid JSON/],
  ['[]', /:1:1: error: Expected an object/],
  ['{ "seed": -1 }', /:1:11: error: 'seed' is a whole number/],
  ['{ "library": ["a", 2] }', /:1:20: error: 'library' is a file name/],
  ['{ "library": "none.genlib" }', /none\.genlib': no such file/],
  ['{ "library": "empty.genlib" }', /empty\.genlib': it is empty/],
  ['{ "library": "bad.genlib" }', /bad\.genlib:1:\d+: error/],
  ['{ "library": ["generic", "nand.genlib"] }', /cannot be mixed/],
])('the settings %j are refused', (json, message) => {
  const { fault } = projectOf({
    'cokernel.json': json,
    'empty.genlib': '',
    'bad.genlib': 'GATE x y',
  });
  expect([fault?.message, ...(fault?.findings ?? []).map(formatFinding)].join('\n')).toMatch(
    message,
  );
});
