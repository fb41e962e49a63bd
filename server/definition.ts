import { definitionsAt } from '../analysis/navigation/references';
import { locationOf, navigatorFor } from './navigation';
import { offsetOf } from './positions';
import type { Feature } from './server';

export const registerDefinition: Feature = (server) => {
  server.connection.onDefinition(async ({ textDocument, position }) => {
    const navigator = await navigatorFor(server, textDocument);
    if (navigator === undefined) return null;
    const spans = definitionsAt(navigator, offsetOf(navigator.source, position));
    return spans.map((span) => locationOf(server, span));
  });
  return { definitionProvider: true };
};
