import {
  type CodeAction,
  CodeActionKind,
  CodeActionTriggerKind,
  type Diagnostic,
} from 'vscode-languageserver';
import type { Fix } from '../analysis/fixes/fix';
import { fixesAt, fixSources } from '../analysis/fixes/sources';
import { isCancelled } from '../analysis/threads/executor';
import type { Action } from '../language/refactorings/refactoring';
import { fixAllActions, fixAllKind } from './fix-all';
import { offsetOf, rangeOf } from './positions';
import type { Feature } from './server';
import { whatIfActions } from './what-if';
import { workspaceEditOf } from './workspace-edit';

/** A selection may cover the whole file, and the menu is asked for whenever it changes. */
const mostActions = 24;

const kindOf = ({ purpose }: Action): CodeActionKind =>
  purpose === 'rewrite' ? CodeActionKind.RefactorRewrite : CodeActionKind.QuickFix;

export const registerCodeActions: Feature = (server) => {
  const { connection, configuration, documents, executor, scheduler } = server;
  connection.onCodeAction(
    async ({ textDocument, range, context }, token): Promise<CodeAction[]> => {
      const { codeActions } = await configuration.current();
      const sources = fixSources.filter(
        ({ action, isInstant }) =>
          (isInstant || context?.triggerKind !== CodeActionTriggerKind.Automatic) &&
          (context?.only?.some((kind) => kindOf(action).startsWith(kind)) ?? true),
      );
      const snapshot = codeActions.enabled && documents.snapshotOf(textDocument.uri);
      if (!snapshot) return [];
      // An editor names this kind when it wants it: on saving, or in its menu of source actions.
      const wantsAll = context?.only?.some((kind) => kind !== '' && fixAllKind.startsWith(kind));
      const all = wantsAll ? await fixAllActions(server, snapshot, token) : [];
      const file = snapshot.files[0].source;
      const start = offsetOf(file, { line: range.start.line, character: 0 });
      const end = offsetOf(file, { line: range.end.line, character: Infinity });
      const selection = {
        file,
        start: offsetOf(file, range.start),
        end: offsetOf(file, range.end),
      };
      const fixes: Fix[] = [];
      try {
        for await (const fix of fixesAt(
          snapshot,
          { file, start, end },
          executor,
          sources,
          selection,
          scheduler.stages,
        )) {
          if (fixes.push(fix) === mostActions || token.isCancellationRequested) break;
        }
      } catch (error) {
        if (!isCancelled(error)) throw error;
      }
      if (snapshot.signal.aborted) return [];
      const actions = fixes.map((fix): CodeAction => ({
        title: `${fix.title ?? fix.action.title} (${fix.gain})`,
        kind: kindOf(fix.action),
        isPreferred: fix.action.purpose === 'shrink',
        diagnostics: context?.diagnostics?.filter((diagnostic) => resolves(fix, diagnostic)),
        edit: workspaceEditOf(server, fix.edits),
      }));
      return [
        ...actions,
        ...all,
        ...whatIfActions(server, snapshot, { textDocument, range, context }),
      ];
    },
  );
  const codeActionKinds = [CodeActionKind.QuickFix, CodeActionKind.RefactorRewrite, fixAllKind];
  return { codeActionProvider: { codeActionKinds } };
};

function resolves({ action, span }: Fix, { code, range }: Diagnostic): boolean {
  const { line, character } = rangeOf(span).start;
  const isHere = range.start.line === line && range.start.character === character;
  return isHere && code !== undefined && code === action.resolves;
}
