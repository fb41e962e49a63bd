import {
  commands,
  Disposable,
  EventEmitter,
  ProgressLocation,
  Uri,
  window,
  workspace,
} from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import {
  explainCommand,
  type ExplainParams,
  explainRequest,
  type ExplainResult,
} from '../protocol/explanation';

const SCHEME = 'cokernel-explanation';
const MOST_PAGES_KEPT = 32;
const GONE = 'This explanation is no longer kept. Open it again from the hover.';

/** The command behind the hover's link: it opens the server's page in a read-only preview. */
export function registerExplain(client: LanguageClient): Disposable {
  const pages = new Map<string, string>();
  const changes = new EventEmitter<Uri>();

  async function explain(params: ExplainParams | undefined = atCursor()): Promise<void> {
    if (params === undefined) return;
    // The hover would stay in front of the preview. Older versions of VS Code lack this command.
    await commands.executeCommand('editor.action.hideHover').then(undefined, () => undefined);
    const result = await window.withProgress(
      { location: ProgressLocation.Window, title: 'Explaining' },
      () => client.sendRequest<ExplainResult | null>(explainRequest, params),
    );
    if (result === null) {
      return void window.showInformationMessage('There is no signal or expression here.');
    }
    const page = Uri.from({
      scheme: SCHEME,
      path: `/${result.title.replace(/[^\w[\] ]/g, '_')}.md`,
    });
    pages.delete(page.path);
    pages.set(page.path, result.markdown);
    for (const path of [...pages.keys()].slice(0, -MOST_PAGES_KEPT)) pages.delete(path);
    changes.fire(page);
    await commands.executeCommand('markdown.showPreviewToSide', page);
  }

  return Disposable.from(
    changes,
    workspace.registerTextDocumentContentProvider(SCHEME, {
      onDidChange: changes.event,
      provideTextDocumentContent: ({ path }) => pages.get(path) ?? GONE,
    }),
    commands.registerCommand(explainCommand, explain),
  );
}

function atCursor(): ExplainParams | undefined {
  const editor = window.activeTextEditor;
  if (editor === undefined) return undefined;
  const { line, character } = editor.selection.active;
  return { uri: editor.document.uri.toString(), position: { line, character } };
}
