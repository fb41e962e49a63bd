import { DocumentHighlightKind } from 'vscode-languageserver';
import { highlightsAt } from '../analysis/navigation/references';
import { mostCharactersUnasked, navigatorFor } from './navigation';
import { offsetOf, rangeOf } from './positions';
import type { Feature } from './server';

const kinds = {
  declaration: DocumentHighlightKind.Text,
  read: DocumentHighlightKind.Read,
  write: DocumentHighlightKind.Write,
};

export const registerHighlights: Feature = (server) => {
  server.connection.onDocumentHighlight(async ({ textDocument, position }) => {
    const navigator = await navigatorFor(server, textDocument, mostCharactersUnasked);
    if (navigator === undefined) return null;
    const highlights = highlightsAt(navigator, offsetOf(navigator.source, position));
    return highlights.map(({ span, role }) => ({ range: rangeOf(span), kind: kinds[role] }));
  });
  return { documentHighlightProvider: true };
};
