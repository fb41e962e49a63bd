import { expect, test } from 'vitest';
import { accumulator } from '../analysis/timing/design';
import { startClient } from './client';

async function startViewing(text = accumulator) {
  const client = await startClient({ files: { 'mac.v': text } });
  await client.open('mac.v', text);
  const view = (more = {}) =>
    client.connection.sendRequest<Record<string, never>>('cokernel/view', {
      uri: client.uriOf('mac.v'),
      view: 'timing',
      ...more,
    });
  return { client, view };
}

test('a view is of the module at the position, and the same data is sent once', async () => {
  const { client, view } = await startViewing();
  const first = await view();
  expect(first).toMatchObject({ module: 'mac', file: 'mac.v', data: { unit: 'ns' } });
  expect(await view({ position: { line: 8, character: 3 } })).toMatchObject({ module: 'times' });
  expect(await view({ known: first.stamp })).toEqual({ ...first, data: undefined });
  await client.change('mac.v', accumulator.replace('p * q', 'p + q'));
  const second = await view({ known: first.stamp });
  expect(second.data).toMatchObject({ unit: 'ns' });
  expect(second.data).not.toEqual(first.data);
});

test('where there is nothing to draw, the answer says what to do', async () => {
  const { client, view } = await startViewing(accumulator.replace('p * q', 'p *'));
  expect(await view({ module: 'mac' })).toEqual({
    notice: expect.stringMatching(/^Mend the syntax error on line 9 of mac.v/),
    isBroken: true,
  });
  await client.change('mac.v', '');
  expect((await view()).notice).toMatch(/nothing to draw: .* is empty/);
  expect((await view({ uri: client.uriOf('notes.txt') })).notice).toMatch(/^Open a Verilog/);
  await expect(view({ view: 'floor' })).rejects.toThrow(/'view' must be one of/);
  await expect(view({ position: { line: -1 } })).rejects.toThrow(/'position' must/);
});
