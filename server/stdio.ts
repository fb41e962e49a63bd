import { createConnection, type MessageReader } from 'vscode-languageserver/node';
import { keepHeapsSmall } from './heap';
import { guardLifecycle } from './lifecycle';
import { PromptMessageWriter } from './message-writer';
import { startServer } from './start';
import { startWorkers } from './workers';

/** Ends the thread on `exit`, when the input closes, or when the client's process has gone. */
export function serveOnStdio(): void {
  const workers = startWorkers();
  keepHeapsSmall();
  const writer = new PromptMessageWriter(process.stdout);
  // The library takes a stream beside a writer, and ends with its input only if that is a stream.
  const input = process.stdin as unknown as MessageReader;
  const connection = createConnection(input, writer, { messageStrategy: guardLifecycle(writer) });
  startServer(connection, workers);
}
