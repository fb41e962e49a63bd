import { randomUUID } from 'node:crypto';
import { Uri, type Webview, type WebviewPanel } from 'vscode';
import type { ViewName } from '../../protocol/views/messages';
import type { MessageFromPanel, MessageToPanel } from '../../protocol/views/panel';
import { Feed, type FeedSources } from './feed';

/** Puts a view in a panel, and feeds it while the panel is visible. */
export function fillPanel(
  panel: WebviewPanel,
  view: ViewName,
  sources: FeedSources,
  bundles: Uri,
): void {
  const { webview } = panel;
  const post = (message: MessageToPanel): void => void webview.postMessage(message);
  const feed = new Feed(view, sources, {
    showData: (data) => post({ kind: 'data', data }),
    showHeading: (heading) => post({ kind: 'heading', heading }),
    showCursor: (cursor) => post({ kind: 'cursor', cursor }),
  });
  webview.onDidReceiveMessage((message: MessageFromPanel) => {
    if (message.kind === 'reveal') return feed.reveal(message.place);
    if (message.kind === 'pin') return feed.pin(message.isPinned);
    if (message.kind === 'choose') return feed.choose(message.methods);
    feed.choose(undefined);
    feed.pin(false);
    feed.reload();
    return feed.watch(panel.visible);
  });
  panel.onDidChangeViewState(() => feed.watch(panel.visible));
  panel.onDidDispose(() => feed.dispose());
  webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [bundles] };
  webview.html = pageOf(view, webview, bundles);
}

/** Holds nothing of the design: that comes in messages, and is only ever set as text. */
function pageOf(view: ViewName, webview: Webview, bundles: Uri): string {
  const nonce = randomUUID();
  const uriOf = (name: string): Uri => webview.asWebviewUri(Uri.joinPath(bundles, name));
  const policy = [
    "default-src 'none'",
    `script-src 'nonce-${nonce}'`,
    `style-src ${webview.cspSource}`,
    'worker-src blob:',
    "base-uri 'none'",
  ];
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">
<link rel="stylesheet" href="${uriOf('views.css')}">
</head>
<body data-view="${view}"><script nonce="${nonce}" src="${uriOf('views.js')}"></script></body>
</html>`;
}
