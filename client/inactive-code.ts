import { Disposable, type Range, window, workspace } from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { inactiveCodeNotification, type InactiveCodeParams } from '../protocol/messages';

/** Dims what `ifdef` and `translate_off` leave out. Its colours stay, whoever gave them. */
export function dimInactiveCode(client: LanguageClient): Disposable {
  const dimmed = window.createTextEditorDecorationType({ opacity: '0.5' });
  const inactive = new Map<string, { version: number; ranges: Range[] }>();
  const show = (): void => {
    for (const editor of window.visibleTextEditors) {
      const known = inactive.get(editor.document.uri.toString());
      // Until news of an edit comes, the editor moves the old ranges with the text.
      if (known?.version === editor.document.version) editor.setDecorations(dimmed, known.ranges);
    }
  };
  const convert = client.protocol2CodeConverter;
  return Disposable.from(
    dimmed,
    client.onNotification(
      inactiveCodeNotification,
      ({ uri, version, ranges }: InactiveCodeParams) => {
        const converted = ranges.map((range) => convert.asRange(range));
        inactive.set(convert.asUri(uri).toString(), { version, ranges: converted });
        show();
      },
    ),
    window.onDidChangeVisibleTextEditors(show),
    workspace.onDidCloseTextDocument(({ uri }) => inactive.delete(uri.toString())),
  );
}
