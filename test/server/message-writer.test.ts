import { PassThrough, Writable } from 'node:stream';
import { expect, test } from 'vitest';
import { StreamMessageReader } from 'vscode-languageserver/node';
import { PromptMessageWriter } from '../../server/message-writer';

const message = { jsonrpc: '2.0', id: 1, result: '≈ 12 gates, 3 µm²' };

test('a message is written whole before any other work can run', async () => {
  const [output, input] = [new PassThrough(), new PassThrough()];
  void new PromptMessageWriter(output).write(message);
  input.write(output.read());
  const read = await new Promise((resolve) => new StreamMessageReader(input).listen(resolve));
  expect(read).toEqual(message);
});

test('a write that fails is told', async () => {
  const broken = new Writable({ write: (_, __, done) => done(new Error('gone')) });
  await expect(new PromptMessageWriter(broken).write(message)).rejects.toThrow('gone');
});
