import { spawn } from 'node:child_process';
import { PassThrough } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import {
  createConnection,
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from 'vscode-languageserver/node';
import type { Executor } from '../../analysis/threads/executor';
import { environment } from '../../bench/commands';
import { guardLifecycle } from '../../server/lifecycle';
import { startServer } from '../../server/start';
import { startWorkers } from '../../server/workers';
import { builtCli } from '../cli/command';

const builtEngine = fileURLToPath(new URL('../../dist/engine.js', import.meta.url));

/** Servers take turns at them, since warming the engine's code costs more than most tests. */
let workers: Executor | undefined;

/** A new server on this thread, whose jobs run on the built engine's workers. */
export function serverOnThisThread() {
  const [input, output] = [new PassThrough(), new PassThrough()];
  const writer = new StreamMessageWriter(output);
  const options = { messageStrategy: guardLifecycle(writer) };
  workers ??= startWorkers(builtEngine);
  startServer(createConnection(new StreamMessageReader(input), writer, options), workers);
  const connection = createMessageConnection(output, input);
  onTestFinished(async () => {
    await connection.sendRequest('shutdown');
    connection.dispose();
  });
  return { connection, server: undefined };
}

export interface ProcessOptions {
  env?: object;
  /** A command that runs its arguments. */
  under?: string[];
}

/** The server as it is installed. */
export function serverProcess({ env = {}, under = [] }: ProcessOptions) {
  const [program, ...args] = [...under, process.execPath, builtCli, 'lsp', '--stdio'];
  const server = spawn(program, args, {
    env: { ...environment, ...env },
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const connection = createMessageConnection(server.stdout, server.stdin);
  onTestFinished(() => {
    connection.dispose();
    server.kill();
  });
  return { connection, server };
}
