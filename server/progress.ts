import type { Connection } from 'vscode-languageserver';
import type { Executor, Progress } from '../analysis/threads/executor';

/** The same executor, whose searches show as the progress of LSP. */
export function withProgress(executor: Executor, connection: Connection): Executor {
  return {
    run: (job, signal) => executor.run(job, signal),
    startProgress: (title) => startProgress(connection, title),
  };
}

/** The work does not wait for the client, and goes on if that refuses. */
function startProgress(connection: Connection, title: string): Progress {
  const reporter = connection.window.createWorkDoneProgress().catch(() => undefined);
  void reporter.then((shown) => shown?.begin(title, 0));
  return {
    report: (text, fraction) =>
      void reporter.then((shown) => shown?.report(Math.round(100 * fraction), text)),
    end: () => void reporter.then((shown) => shown?.done()),
  };
}
