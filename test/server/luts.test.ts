import { expect, test } from 'vitest';
import { model } from '../analysis/designs';
import { startClient } from './client';

const design = model('m', 'a b c clock', 'q', '.names a b c y', '111 1', '.latch y q re clock 0');

test('with the setting lut, lenses, hints and hovers speak of LUTs and levels', async () => {
  const client = await startClient({ initializationOptions: { lut: 2 } });
  await client.open('a.blif', design);
  expect((await client.lenses('a.blif')).slice(1, 4)).toEqual([
    '1: 2 LUTs, logic only',
    '1: 1 register',
    '1: delay 2 levels',
  ]);
  expect(await client.hints('a.blif')).toEqual(['4:15 2 LUTs']);
  const hoverAt = async (line: number, character: number) =>
    JSON.stringify(
      await client.connection.sendRequest('textDocument/hover', {
        textDocument: { uri: client.uriOf('a.blif') },
        position: { line, character },
      }),
    );
  expect(await hoverAt(3, 13)).toContain('2 LUTs: 2 × LUT2; logic only; arrives at 2 levels');
  expect(await hoverAt(5, 9)).toContain('registers are counted apart');

  await client.configure({ cokernel: { lut: 0 } });
  expect((await client.report('a.blif', { stage: 'refined' })).totals.luts).toBeNull();
});
