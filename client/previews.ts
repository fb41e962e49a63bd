import { commands, Disposable, EventEmitter, Uri, workspace } from 'vscode';

const SCHEME = 'cokernel-explanation';
const MOST_PAGES_KEPT = 32;
const GONE = 'This page is no longer kept. Ask for it again.';

/** Shows the server's pages of Markdown in read-only previews. */
export class Previews implements Disposable {
  private readonly pages = new Map<string, string>();
  private readonly changes = new EventEmitter<Uri>();
  private readonly subscriptions = Disposable.from(
    this.changes,
    workspace.registerTextDocumentContentProvider(SCHEME, {
      onDidChange: this.changes.event,
      provideTextDocumentContent: ({ path }) => this.pages.get(path) ?? GONE,
    }),
  );

  dispose(): void {
    this.subscriptions.dispose();
  }

  async show(title: string, markdown: string): Promise<void> {
    const { pages } = this;
    const page = Uri.from({ scheme: SCHEME, path: `/${title.replace(/[^\w[\] ]/g, '_')}.md` });
    pages.delete(page.path);
    pages.set(page.path, markdown);
    for (const path of [...pages.keys()].slice(0, -MOST_PAGES_KEPT)) pages.delete(path);
    this.changes.fire(page);
    await commands.executeCommand('markdown.showPreviewToSide', page);
  }
}
