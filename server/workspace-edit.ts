import type { TextEdit as LspEdit, WorkspaceEdit } from 'vscode-languageserver';
import type { TextEdit } from '../language/source';
import { rangeOf } from './positions';
import type { Server } from './server';

/** With the versions, the client refuses the edit once a text has moved on. */
export function workspaceEditOf(
  { client, documents }: Server,
  all: readonly TextEdit[],
): WorkspaceEdit {
  const byFile = new Map<string, LspEdit[]>(all.map(({ span }) => [span.file.path, []]));
  for (const { span, text } of all)
    byFile.get(span.file.path)!.push({ range: rangeOf(span), newText: text });
  if (!client.workspace?.workspaceEdit?.documentChanges) {
    const changes = [...byFile].map(([file, edits]) => [documents.uriOf(file), edits]);
    return { changes: Object.fromEntries(changes) };
  }
  const documentChanges = [...byFile].map(([file, edits]) => ({
    textDocument: { uri: documents.uriOf(file), version: documents.versionOf(file) ?? null },
    edits,
  }));
  return { documentChanges };
}
