import { expect, test } from 'vitest';
import schema from '../../cokernel.schema.json';
import manifest from '../../package.json';
import { codesIn, rowsUnder } from './pages';

const page = 'docs/settings.md';
const settings = manifest.contributes.configuration.properties;
const rows = rowsUnder(page, 'In the editor');

test("the manual has each of the editor's settings, with its default", () => {
  const written = (value) => (typeof value === 'string' && value ? value : JSON.stringify(value));
  expect(rows.map(([name, value]) => codesIn(name + value)).sort()).toEqual(
    Object.entries(settings)
      .map(([name, setting]) => [name, written(setting.default)])
      .sort(),
  );
});

test('where it lists the choices of a setting, it lists them all', () => {
  for (const [name, , meaning] of rows) {
    const choices = settings[codesIn(name)[0]].enum ?? [];
    const listed = codesIn(meaning);
    if (listed.some((code) => choices.includes(code))) expect(listed).toEqual(choices);
  }
});

test('the manual has each key of cokernel.json', () => {
  const keys = rowsUnder(page, 'cokernel.json').flatMap(([names]) => codesIn(names));
  expect(['$schema', ...keys].sort()).toEqual(Object.keys(schema.properties).sort());
});

test('the manual has each key of its layout', () => {
  const named = ['docs/placement.md', 'docs/fpga-placement.md']
    .flatMap((each) => rowsUnder(each, 'Settings'))
    .flatMap(([, keys]) => codesIn(keys));
  expect([...new Set(named)].sort()).toEqual(
    Object.keys(schema.properties.layout.properties).sort(),
  );
});
