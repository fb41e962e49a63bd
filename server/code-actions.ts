import { type CodeAction, CodeActionKind, type Diagnostic } from 'vscode-languageserver';
import { type Fix, fixesAt } from '../analysis/local/fixes';
import { count, formatNumber } from '../analysis/wording';
import { offsetOf, rangeOf } from './positions';
import type { Feature } from './server';
import { workspaceEditOf } from './workspace-edit';

/** A selection may cover the whole file, and the menu is asked for whenever it changes. */
const mostActions = 10;

export const registerCodeActions: Feature = (server) => {
  const { connection, configuration, documents } = server;
  connection.onCodeAction(async ({ textDocument, range, context }): Promise<CodeAction[]> => {
    const { codeActions } = await configuration.current();
    const isWanted =
      context?.only?.some((kind) => ['', CodeActionKind.QuickFix].includes(kind)) ?? true;
    const snapshot = codeActions.enabled && isWanted && documents.snapshotOf(textDocument.uri);
    if (!snapshot) return [];
    const file = snapshot.files[0].source;
    const start = offsetOf(file, { line: range.start.line, character: 0 });
    const end = offsetOf(file, { line: range.end.line, character: Infinity });
    return fixesAt(snapshot, { file, start, end }, mostActions).map((fix) => ({
      title: titleOf(fix),
      kind: CodeActionKind.QuickFix,
      isPreferred: true,
      diagnostics: context?.diagnostics?.filter((diagnostic) => resolves(fix, diagnostic)),
      edit: workspaceEditOf(server, fix.edits),
    }));
  });
  return { codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] } };
};

function titleOf({ refactoring, literals }: Fix): string {
  return `${refactoring.title} (${formatNumber(literals.before)} → ${count(literals.after, 'literal')})`;
}

function resolves({ refactoring, span }: Fix, { code, range }: Diagnostic): boolean {
  const { line, character } = rangeOf(span).start;
  const isHere = range.start.line === line && range.start.character === character;
  return isHere && code !== undefined && code === refactoring.resolves;
}
