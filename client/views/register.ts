import { commands, Disposable, Position, Uri, ViewColumn, type WebviewPanel, window } from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import {
  showViewCommand,
  type ViewName,
  viewNames,
  type ViewTarget,
  viewTitles,
} from '../../protocol/views/messages';
import type { ServerNews } from '../server-news';
import { checkOff } from '../walkthrough';
import { HeatTint } from './cost/heat';
import { CostSideBar } from './cost/side-bar';
import type { FeedSources } from './feed';
import { fillPanel } from './panel';
import { Reader } from './reader';

const PANEL_TYPE = 'cokernel.view';

export function registerViews(
  client: LanguageClient,
  news: ServerNews,
  extension: Uri,
): Disposable {
  const reader = new Reader();
  const sources = { client, news, reader };
  const panels = new Panels(sources, Uri.joinPath(extension, 'dist'));
  return Disposable.from(
    reader,
    new CostSideBar(sources),
    new HeatTint(sources),
    ...viewNames.map((view) =>
      commands.registerCommand(showViewCommand(view), (target?: ViewTarget | Uri) => {
        // A menu passes the editor's URI.
        if (target !== undefined && !(target instanceof Uri)) pointAt(target, reader);
        panels.open(view);
        void checkOff(view);
      }),
    ),
    window.registerWebviewPanelSerializer(PANEL_TYPE, {
      deserializeWebviewPanel: async (panel, view: ViewName) => panels.restore(panel, view),
    }),
  );
}

function pointAt(target: ViewTarget, reader: Reader): void {
  const { uri, position } = target;
  const cursor = position && new Position(position.line, position.character);
  reader.point(target, cursor && { uri: Uri.parse(uri), position: cursor });
}

/** One panel for each view. They share a group beside the text, until the user moves them. */
class Panels {
  private readonly panels = new Map<ViewName, WebviewPanel>();

  constructor(
    private readonly sources: FeedSources,
    private readonly bundles: Uri,
  ) {}

  open(view: ViewName): void {
    const known = this.panels.get(view);
    if (known !== undefined) return known.reveal();
    const column = [...this.panels.values()].at(-1)?.viewColumn ?? ViewColumn.Beside;
    const options = { retainContextWhenHidden: true };
    this.keep(window.createWebviewPanel(PANEL_TYPE, viewTitles[view], column, options), view);
  }

  restore(panel: WebviewPanel, view: ViewName): void {
    if (viewNames.includes(view) && !this.panels.has(view)) this.keep(panel, view);
    else panel.dispose();
  }

  private keep(panel: WebviewPanel, view: ViewName): void {
    this.panels.set(view, panel);
    panel.onDidDispose(() => this.panels.delete(view));
    fillPanel(panel, view, this.sources, this.bundles);
  }
}
