import { type CancellationToken, type CodeAction, CodeActionKind } from 'vscode-languageserver';
import { UserError } from '../analysis/errors';
import { fixAll } from '../analysis/fixes/fix-all';
import type { Snapshot } from '../analysis/snapshot';
import { isCancelled } from '../analysis/threads/executor';
import { count } from '../analysis/wording';
import type { Server } from './server';
import { workspaceEditOf } from './workspace-edit';

export const fixAllKind = `${CodeActionKind.SourceFixAll}.cokernel`;

/** There is none for a file with errors, or once the text has moved on. */
export async function fixAllActions(
  server: Server,
  snapshot: Snapshot,
  token: CancellationToken,
): Promise<CodeAction[]> {
  const unwanted = new AbortController();
  const end = (): void => unwanted.abort();
  token.onCancellationRequested(end);
  snapshot.signal.addEventListener('abort', end);
  try {
    const revisions = await fixAll(snapshot, {
      executor: { run: (job) => server.executor.run(job, unwanted.signal) },
      signal: unwanted.signal,
      reread: ([source]) => snapshot.withText(source),
    });
    if (unwanted.signal.aborted) return [];
    return revisions.map((revision) => ({
      title: `Fix all in file (${count(revision.fixCount, 'fix', 'fixes')})`,
      kind: fixAllKind,
      edit: workspaceEditOf(server, revision.edits()),
    }));
  } catch (error) {
    if (isCancelled(error) || error instanceof UserError) return [];
    throw error;
  } finally {
    snapshot.signal.removeEventListener('abort', end);
  }
}
