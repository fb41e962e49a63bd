import {
  type CodeAction,
  CodeActionKind,
  type Diagnostic,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { type Fix, fixesAt } from '../analysis/local/fixes';
import { count, formatNumber } from '../analysis/wording';
import { offsetOf, rangeOf } from './positions';
import type { Feature, Server } from './server';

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
      edit: editOf(server, fix),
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

/** With the version, the client refuses the edit once the text has moved on. */
function editOf({ client, documents }: Server, fix: Fix): WorkspaceEdit {
  const { path } = fix.span.file;
  const uri = documents.uriOf(path);
  const edits = fix.edits.map(({ span, text }) => ({ range: rangeOf(span), newText: text }));
  if (!client.workspace?.workspaceEdit?.documentChanges) return { changes: { [uri]: edits } };
  const textDocument = { uri, version: documents.versionOf(path) ?? null };
  return { documentChanges: [{ textDocument, edits }] };
}
