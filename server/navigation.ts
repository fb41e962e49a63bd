import type { Location, TextDocumentIdentifier } from 'vscode-languageserver';
import { Navigator } from '../analysis/navigation/navigator';
import type { Span } from '../language/source';
import { isOurs } from './neighbours';
import { rangeOf } from './positions';
import type { Server } from './server';

/** Editors ask for some features after every edit, which a generated netlist must not slow down. */
export const mostCharactersUnasked = 1_000_000;

/** Undefined if navigation is off for the document, or if it is longer than `mostCharacters`. */
export async function navigatorFor(
  server: Server,
  { uri }: TextDocumentIdentifier,
  mostCharacters = Infinity,
): Promise<Navigator | undefined> {
  const { navigation } = await server.configuration.current();
  const snapshot = server.documents.snapshotOf(uri);
  if (snapshot === undefined) return undefined;
  const { path, text } = snapshot.files[0].source;
  const isOn = isOurs(server, navigation, path) && text.length <= mostCharacters;
  return isOn ? new Navigator(server.workspace, snapshot) : undefined;
}

export function locationOf({ documents }: Server, span: Span): Location {
  return { uri: documents.uriOf(span.file.path), range: rangeOf(span) };
}
