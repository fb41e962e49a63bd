import { setTimeout as sleep } from 'node:timers/promises';
import { type Hover, MarkupKind } from 'vscode-languageserver';
import { describeError } from '../analysis/errors';
import type { ModuleFigures } from '../analysis/figures/module-figures';
import { accountOf } from '../analysis/local/account';
import { accountText } from '../analysis/local/account-text';
import { atAGlance } from '../analysis/local/explain-site';
import { subjectAt } from '../analysis/local/subject';
import type { Snapshot } from '../analysis/snapshot';
import { isCancelled } from '../analysis/threads/executor';
import type { Definition } from '../language/design';
import { accountMarkdown } from './hover-markdown';
import { offsetOf, rangeOf } from './positions';
import type { Feature, Server } from './server';

/** How long a hover waits for the gate count before it answers without. */
const patienceMilliseconds = 700;
const underWay = 'synthesis is under way';

export const registerHover: Feature = (server) => {
  const { connection, client, configuration, documents, workspace } = server;
  const takesMarkdown =
    client.textDocument?.hover?.contentFormat?.includes(MarkupKind.Markdown) ?? true;

  connection.onHover(async ({ textDocument, position }): Promise<Hover | null> => {
    const settings = await configuration.current();
    const snapshot = settings.hover.enabled ? documents.snapshotOf(textDocument.uri) : undefined;
    if (snapshot === undefined) return null;
    const { source } = snapshot.files[0];
    const subject = subjectAt(snapshot, source, offsetOf(source, position));
    if (subject === undefined) return null;

    const wantsCost = settings.figures.enabled && subject.parts.length > 0;
    const figures = wantsCost
      ? await figuresSoon(server, snapshot, subject.module.definition)
      : undefined;
    const account = accountOf(subject, atAGlance, figures);
    const languageId = workspace.store.languageOf(source.path)?.id;
    return {
      range: rangeOf(subject.span),
      contents: takesMarkdown
        ? { kind: MarkupKind.Markdown, value: accountMarkdown(account, languageId) }
        : { kind: MarkupKind.PlainText, value: accountText(account).join('\n') },
    };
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
