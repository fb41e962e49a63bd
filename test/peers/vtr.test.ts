import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { expect, test } from 'vitest';
import { corpusFiles, corpusPath } from '../../bench/commands';
import { cokernelInPlace, scratch } from './programs';

const names = corpusFiles('vtr/netlists', 'blif').map((path) => basename(path));
const wordsAfter = (keyword: string, text: string) =>
  [...text.matchAll(new RegExp(`^\\.${keyword} (\\S+)`, 'gm'))].map(([, word]) => word);

test('the corpus has netlists of VTR', () => expect(names.length).toBeGreaterThan(10));

test.concurrent.for(names)('%s is read, and keeps its black boxes', async (name, context) => {
  const source = corpusPath('vtr', 'netlists', name);
  const text = readFileSync(source, 'utf8');
  const undefinedModels = new Set(wordsAfter('subckt', text));
  for (const model of wordsAfter('model', text)) undefinedModels.delete(model);

  const { findings } = JSON.parse(await cokernelInPlace('check', source, '--json'));
  context.expect(findings.filter(({ severity }) => severity === 'error')).toEqual([]);
  const warned = findings.filter(({ code }) => code === 'black-box');
  context.expect(warned.map(({ message }) => message.split("'")[1])).toEqual([...undefinedModels]);

  const written = scratch(context)('written.blif');
  await cokernelInPlace('convert', source, '-o', written);
  const boxesIn = (blif: string) => wordsAfter('subckt', blif).sort();
  context.expect(boxesIn(readFileSync(written, 'utf8'))).toEqual(boxesIn(text));
});
