import { setTimeout as sleep } from 'node:timers/promises';
import { type Hover, MarkupKind } from 'vscode-languageserver';
import { describeError } from '../analysis/errors';
import type { ModuleFigures } from '../analysis/figures/module-figures';
import { accountOf } from '../analysis/local/account';
import { accountText } from '../analysis/local/account-text';
import { atAGlance } from '../analysis/local/explain-site';
import { subjectAt } from '../analysis/local/subject';
import { describeNameAt } from '../analysis/navigation/description';
import { Navigator } from '../analysis/navigation/navigator';
import type { Snapshot } from '../analysis/snapshot';
import { isCancelled } from '../analysis/threads/executor';
import type { Definition } from '../language/design';
import type { Span } from '../language/source';
import { accountMarkdown, descriptionMarkdown } from './hover-markdown';
import { offsetOf, rangeOf } from './positions';
import type { Feature, Server } from './server';

/** How long a hover waits for the gate count before it answers without. */
const patienceMilliseconds = 700;
const underWay = 'synthesis is under way';

export const registerHover: Feature = (server) => {
  const { connection, client, configuration, documents, workspace } = server;
  const takesMarkdown =
    client.textDocument?.hover?.contentFormat?.includes(MarkupKind.Markdown) ?? true;
  const hoverOf = (span: Span, markdown: string, lines: readonly string[]): Hover => ({
    range: rangeOf(span),
    contents: takesMarkdown
      ? { kind: MarkupKind.Markdown, value: markdown }
      : { kind: MarkupKind.PlainText, value: lines.join('\n') },
  });

  connection.onHover(async ({ textDocument, position }): Promise<Hover | null> => {
    const settings = await configuration.current();
    const snapshot = settings.hover.enabled ? documents.snapshotOf(textDocument.uri) : undefined;
    if (snapshot === undefined) return null;
    const { source } = snapshot.files[0];
    const offset = offsetOf(source, position);
    const languageId = workspace.store.languageOf(source.path)?.id;
    const subject = subjectAt(snapshot, source, offset);
    const description = describeNameAt(new Navigator(workspace, snapshot), offset, subject);
    if (description !== undefined) {
      const { span, declaration, notes } = description;
      const lines = [declaration.signature, ...notes];
      return hoverOf(span, descriptionMarkdown(description, languageId), lines);
    }
    if (subject === undefined) return null;

    const wantsCost = settings.figures.enabled && subject.parts.length > 0;
    const figures = wantsCost
      ? await figuresSoon(server, snapshot, subject.module.definition)
      : undefined;
    const account = accountOf(subject, atAGlance, figures, snapshot.project.library);
    return hoverOf(subject.span, accountMarkdown(account, languageId), accountText(account));
  });
  return { hoverProvider: true };
};

/** The figures, or why they cannot be had now. */
function figuresSoon(
  { scheduler }: Server,
  snapshot: Snapshot,
  definition: Definition,
): Promise<ModuleFigures | string> {
  return Promise.race([
    scheduler
      .figuresOf(snapshot, definition)
      .catch((error) => (isCancelled(error) ? underWay : describeError(error))),
    sleep(patienceMilliseconds, underWay, { ref: false }),
  ]);
}
