import { Disposable, languages, StatusBarAlignment, window, workspace } from 'vscode';
import { type LanguageClient, State } from 'vscode-languageclient/node';
import { type StatusParams, synthesizeCommand } from '../protocol/messages';
import { settingsSection } from '../protocol/settings';
import { documentSelector } from './design-files';
import { figuresShown, toggleFiguresCommand, trigger } from './figures';
import { restartServerCommand } from './recovery';
import type { ServerNews } from './server-news';
import { describeStatus } from './status-text';

/** Shows how far the figures of the active file have come. A click hides or shows them. */
export class StatusBar implements Disposable {
  private readonly item = window.createStatusBarItem('status', StatusBarAlignment.Right, 200);
  /** By URI, then by module. */
  private readonly statuses = new Map<string, Map<string, StatusParams>>();
  private readonly subscriptions: Disposable;

  constructor(
    private readonly client: LanguageClient,
    news: ServerNews,
  ) {
    this.item.name = 'Cokernel';
    this.subscriptions = Disposable.from(
      this.item,
      news.onStatus((status) => this.record(status)),
      news.onOutdated(({ uri }) => this.forget(uri)),
      client.onDidChangeState(() => {
        // A new server counts revisions from the start.
        this.statuses.clear();
        this.update();
      }),
      window.onDidChangeActiveTextEditor(() => this.update()),
      // Choosing another language for a file closes and opens it.
      workspace.onDidOpenTextDocument(() => this.update()),
      workspace.onDidCloseTextDocument(({ uri }) => this.forget(uri.toString())),
      workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (contentChanges.length > 0) this.forget(document.uri.toString());
      }),
      workspace.onDidChangeConfiguration((change) => {
        if (change.affectsConfiguration(settingsSection)) this.update();
      }),
    );
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private record(status: StatusParams): void {
    const modules = this.statuses.get(status.uri) ?? new Map<string, StatusParams>();
    this.statuses.set(status.uri, modules.set(status.module, status));
    this.update();
  }

  private forget(uri: string): void {
    if (this.statuses.delete(uri)) this.update();
  }

  private update(): void {
    const document = window.activeTextEditor?.document;
    if (!document || !languages.match(documentSelector, document)) {
      this.item.hide();
    } else if (this.client.state === State.Stopped) {
      const tooltip = 'The server has stopped. Click to start it.';
      this.show('$(error) Cokernel', tooltip, restartServerCommand);
    } else if (!figuresShown()) {
      this.show('$(eye-closed) Cokernel', 'Click to show the figures.', toggleFiguresCommand);
    } else if (!this.statuses.has(document.uri.toString()) && trigger() !== 'onType') {
      const tooltip = 'No figures for this text. Click to synthesize it.';
      this.show('$(play) Cokernel', tooltip, synthesizeCommand);
    } else {
      const statuses = this.statuses.get(document.uri.toString())?.values() ?? [];
      const { text, tooltip } = describeStatus([...statuses]);
      this.show(text, `${tooltip}\nClick to hide the figures.`, toggleFiguresCommand);
    }
  }

  private show(text: string, tooltip: string, command: string): void {
    Object.assign(this.item, { text, tooltip, command }).show();
  }
}
