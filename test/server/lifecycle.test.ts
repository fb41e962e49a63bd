import { once } from 'node:events';
import { expect, test } from 'vitest';
import { CancellationTokenSource, ErrorCodes, LSPErrorCodes } from 'vscode-languageserver';
import { parent, randomModel } from '../analysis/designs';
import { startClient } from './client';

const codeOf = (answer: Promise<unknown>) =>
  answer.then(
    () => 'no error',
    ({ code }) => code,
  );

test('only well-formed requests between initialize and shutdown are served', async () => {
  const client = await startClient({ ownProcess: true, introduction: () => null });
  const { connection, request, server } = client;
  const initialize = (more = {}) =>
    codeOf(connection.sendRequest('initialize', { processId: null, rootUri: null, ...more }));
  const lenses = () => codeOf(request('textDocument/codeLens', 'a.blif'));

  expect(await lenses()).toBe(ErrorCodes.ServerNotInitialized);
  expect(await codeOf(connection.sendRequest('shutdown'))).toBe(ErrorCodes.ServerNotInitialized);
  await client.open('a.blif', parent);
  expect(await initialize()).toBe(ErrorCodes.InvalidParams);
  expect(await initialize({ capabilities: {} })).toBe('no error');
  expect(await initialize({ capabilities: {} })).toBe(ErrorCodes.InvalidRequest);
  await connection.sendNotification('initialized', {});
  expect(await client.lenses('a.blif')).toEqual([]);

  for (const method of ['$/unknown', 'textDocument/formatting'])
    expect(await codeOf(request(method, 'a.blif'))).toBe(ErrorCodes.MethodNotFound);
  for (const method of ['hover', 'codeAction', 'inlayHint', 'rename'])
    expect(await codeOf(request(`textDocument/${method}`, 'a.blif'))).toBe(
      ErrorCodes.InvalidParams,
    );

  await client.open('a.blif', parent);
  await client.diagnostics('a.blif');
  expect(await connection.sendRequest('shutdown')).toBeNull();
  await client.close('a.blif');
  expect(await lenses()).toBe(ErrorCodes.InvalidRequest);
  expect(client.all('textDocument/publishDiagnostics').at(-1).diagnostics).toHaveLength(1);
  const ended = once(server, 'exit');
  await connection.sendNotification('exit');
  expect(await ended).toEqual([0, null]);
});

test('exit without shutdown ends the server with 1, even before initialize', async () => {
  const { connection, server } = await startClient({ ownProcess: true, introduction: () => null });
  const ended = once(server, 'exit');
  await connection.sendNotification('exit');
  expect(await ended).toEqual([1, null]);
});

test('a request that waits for figures is answered when it is cancelled', async () => {
  const { connection, open, uriOf } = await startClient();
  await open('a.blif', randomModel(1, 1500));
  const uri = uriOf('a.blif');
  const range = { start: { line: 0, character: 0 }, end: { line: 9, character: 0 } };
  const requests = {
    'textDocument/codeLens': { textDocument: { uri } },
    'textDocument/inlayHint': { textDocument: { uri }, range },
    'cokernel/report': { uri },
    'cokernel/timing': { uri },
    'cokernel/change': { uri },
    'cokernel/explain': { uri, position: { line: 2, character: 10 } },
    'cokernel/compare': { first: { uri }, second: { uri } },
  };
  const source = new CancellationTokenSource();
  const answers = Object.entries(requests).map(async ([method, params]) => [
    method,
    await codeOf(connection.sendRequest(method, params, source.token)),
  ]);
  source.cancel();
  expect(await Promise.all(answers)).toEqual(
    Object.keys(requests).map((method) => [method, LSPErrorCodes.RequestCancelled]),
  );
});
