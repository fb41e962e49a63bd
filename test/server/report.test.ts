import { expect, test } from 'vitest';
import { child, randomModel, small } from '../analysis/designs';
import { cokernel } from '../cli/command';
import { startClient } from './client';

test('after a burst of edits, the report is that of the command line on the last text', async () => {
  const last = randomModel(20, 100);
  const client = await startClient({ files: { 'rtl/a.blif': last } });
  await client.open('rtl/a.blif', randomModel(1, 3000));
  const pending = client.report('rtl/a.blif', { stage: 'refined' });
  await Promise.all(
    Array.from({ length: 19 }, (_, edit) =>
      client.change('rtl/a.blif', randomModel(edit + 2, 100)),
    ),
  );
  const { out } = await cokernel(client.at(), 'report', 'rtl/a.blif', '--json');
  const expected = { ...JSON.parse(out), stage: 'refined', revision: 20 };
  expect(await pending).toEqual(expected);
  const cold = await startClient({ files: { 'rtl/a.blif': last } });
  expect(await client.report('rtl/a.blif', { stage: 'quick' })).toEqual({
    ...(await cold.report('rtl/a.blif', { stage: 'quick' })),
    stage: 'quick',
    revision: 20,
  });
  await client.lenses('rtl/a.blif');
  expect(await client.report('rtl/a.blif')).toEqual(expected);
  const uri = client.uriOf('rtl/a.blif');
  for (const module of ['random', 'child']) {
    expect(client.all('cokernel/status').filter((status) => status.module === module)).toEqual(
      ['quick', 'refined'].map((stage) => ({ uri, module, revision: 20, stage })),
    );
  }
});

test('a report may name a module, and a file that is not open', async () => {
  const client = await startClient({ files: { 'a.blif': small + child } });
  expect(await client.report('a.blif')).toMatchObject({ top: 'small' });
  expect(await client.report('a.blif', { module: 'child' })).toMatchObject({ top: 'child' });
});

test('a request that cannot be answered names the cause', async () => {
  const client = await startClient({ files: { 'a.blif': small } });
  await client.open('empty.blif', '');
  await expect(client.report('a.blif', { stage: 'best' })).rejects.toThrow(/'stage' must be/);
  await expect(client.report('a.blif', { module: 'smal' })).rejects.toThrow(/nearest is 'small'/);
  await expect(client.report('a.blif', { uri: 3 })).rejects.toThrow(/'uri' must be/);
  await expect(client.report('none.blif')).rejects.toThrow(/no such file/);
  await expect(client.report('empty.blif')).rejects.toThrow(/is empty/);
});
