import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { describeLibrary } from '../../client/library-text';
import { libertyLogic, libertyText } from '../language/formats/liberty-texts';
import { startClient } from './client';

test('a library that breaks gets a located error, and the last good one stays in use', async () => {
  const cells = libertyText(...libertyLogic, 'cell (filler) { }');
  const client = await startClient({
    files: { 'cokernel.json': '{ "library": "cells.lib" }', 'cells.lib': cells },
  });
  const area = async () =>
    (await client.report('a.blif', { stage: 'refined' })).totals['cells']['area'];
  const save = (text: string) => {
    writeFileSync(client.at('cells.lib'), text);
    return client.connection.sendNotification('workspace/didChangeWatchedFiles', { changes: [] });
  };
  await client.open('a.blif', '.model m\n.inputs a b\n.outputs y\n.names a b y\n11 1\n');
  const good = await client.waitFor('cokernel/library', () => true);
  expect(good.chosenIn).toBe(client.uriOf('cokernel.json'));
  expect(describeLibrary(good)).toEqual({
    text: '$(library) cells',
    tooltip: expect.stringContaining('Not used: filler has no output.'),
  });

  await save(cells.replace('area : 2', 'area : two'));
  const broken = await client.waitFor('cokernel/library', ({ error }) => error);
  expect(describeLibrary(broken).text).toBe('$(warning) cells (last good)');
  const isOfLibrary = ({ uri }) => uri === client.uriOf('cells.lib');
  const { diagnostics } = await client.waitFor('textDocument/publishDiagnostics', isOfLibrary);
  expect(diagnostics).toMatchObject([{ range: { start: { line: 2, character: 21 } } }]);
  expect(await area()).toBe(3);

  await save(cells.replace('area : 2', 'area : 20'));
  await client.waitFor(
    'textDocument/publishDiagnostics',
    (each) => isOfLibrary(each) && each.diagnostics.length === 0,
  );
  expect(await area()).toBe(21);
});
