import { availableParallelism } from 'node:os';
import { createConnection } from 'vscode-languageserver/node';
import { WorkerPool } from '../analysis/threads/pool';
import { startServer } from './start';

/** A job of this many nodes takes about as long as a pause in typing. */
const smallJobSize = 3000;

/** Ends the thread on `exit`, when the input closes, or when the client's process has gone. */
export function serveOnStdio(): void {
  const threads = Math.max(1, Math.floor(availableParallelism() / 2));
  const pool = new WorkerPool({ threads, reserveUpTo: smallJobSize });
  startServer(createConnection(process.stdin, process.stdout), pool);
}
