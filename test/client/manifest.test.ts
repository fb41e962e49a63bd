import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { largestSeed } from '../../analysis/project-file';
import schema from '../../cokernel.schema.json';
import { placerNames } from '../../engine/layout/placers';
import { silenceableCodes } from '../../language/findings/silencing';
import { languages } from '../../language/languages';
import manifest from '../../package.json';
import { pickInstanceCommand, showPathCommand, showReportCommand } from '../../protocol/messages';
import { defaultSettings, settingsSection, statementLensChoices } from '../../protocol/settings';
import { showViewCommand, viewNames } from '../../protocol/views/messages';

const { contributes } = manifest;
const [{ steps }] = contributes.walkthroughs;
const { properties } = contributes.configuration;

function flatten(value: unknown, name: string): [string, unknown][] {
  if (typeof value !== 'object' || Array.isArray(value)) return [[name, value]];
  return Object.entries(value!).flatMap(([key, inner]) => flatten(inner, `${name}.${key}`));
}

test("the manifest has the server's settings, with the same defaults", () => {
  const declared = Object.entries(properties).map(([name, setting]) => [name, setting.default]);
  expect(Object.fromEntries(declared)).toEqual({
    ...Object.fromEntries(flatten(defaultSettings, settingsSection)),
    'cokernel.heat': 'off',
    'cokernel.trace.server': 'off',
  });
  expect(properties['cokernel.codeLens.statements'].enum).toEqual(statementLensChoices);
});

test('cokernel.json and the editor take the seeds that the server takes', () => {
  const seed = { default: defaultSettings.seed, minimum: 0, maximum: largestSeed };
  expect(schema.properties.seed).toMatchObject(seed);
  expect(properties['cokernel.seed']).toMatchObject(seed);
});

test('cokernel.json and the editor offer the findings that can be silenced', () => {
  expect(schema.properties.silence.items.enum).toEqual(silenceableCodes);
  expect(properties['cokernel.silence'].items.enum).toEqual(silenceableCodes);
});

test('cokernel.json offers every placer', () => {
  expect(schema.properties.layout.properties.placer.enum).toEqual(placerNames);
});

test("the package's types offer every placer, and no other", () => {
  const types = readFileSync(
    new URL('../../dist/types/analysis/index.d.ts', import.meta.url),
    'utf8',
  );
  const [, union] = /placer\?: (.*);/.exec(types);
  expect(union.replaceAll("'", '').split(' | ')).toEqual(placerNames);
});

test('the editor knows the extension of every text file that the server reads', () => {
  const known = contributes.languages.flatMap((language) => language.extensions ?? []);
  expect([...known, '.aig', '.aig.gz', '.aag.gz'].sort()).toEqual(
    languages.flatMap((language) => language.extensions).sort(),
  );
});

test('each language starts the extension, and has its menus', () => {
  const ids = contributes.languages.filter((each) => each.extensions).map(({ id }) => id);
  const starting = manifest.activationEvents.flatMap(
    (event) => /^onLanguage:(.*)/.exec(event)?.[1] ?? [],
  );
  const inMenus = [...JSON.stringify(contributes).matchAll(/LangId =~ \/\^\(([^)]*aiger[^)]*)\)/g)];
  expect(starting.sort()).toEqual(ids.sort());
  expect(inMenus).not.toEqual([]);
  for (const [, listed] of inMenus) expect(listed.split('|').sort()).toEqual(ids);
});

test.each([showReportCommand, showPathCommand, pickInstanceCommand])(
  '%s, which a lens runs, is declared',
  (id) => {
    expect(contributes.commands.map(({ command }) => command)).toContain(id);
  },
);

test('the menus and the walkthrough name only commands that are declared', () => {
  const named = JSON.stringify([contributes.menus['cokernel.menu'], steps]).match(
    /cokernel\.\w+/g,
  )!;
  const declared = contributes.commands.map(({ command }) => command);
  expect(declared).toEqual(expect.arrayContaining(named.filter((id) => id !== 'cokernel.did')));
  expect(named).toEqual(expect.arrayContaining(viewNames.map(showViewCommand)));
});

test('every file that the manifest names exists', () => {
  const files = [
    ...contributes.languages.flatMap((language) => language.configuration ?? []),
    ...contributes.grammars.map(({ path }) => path),
    ...contributes.viewsContainers.activitybar.map(({ icon }) => icon),
    ...contributes.jsonValidation.map(({ url }) => url),
    ...steps.map(({ media }) => media.image),
  ];
  expect(files.filter((file) => !existsSync(file))).toEqual([]);
});
