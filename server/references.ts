import { referencesTo, targetsAt } from '../analysis/navigation/references';
import { locationOf, navigatorFor } from './navigation';
import { offsetOf } from './positions';
import type { Feature } from './server';

export const registerReferences: Feature = (server) => {
  server.connection.onReferences(async ({ textDocument, position, context }) => {
    const navigator = await navigatorFor(server, textDocument);
    const target = navigator && targetsAt(navigator, offsetOf(navigator.source, position)).at(0);
    if (navigator === undefined || target === undefined) return null;
    return referencesTo(navigator, target.declaration)
      .filter(({ role }) => role !== 'declaration' || context?.includeDeclaration)
      .map(({ span }) => locationOf(server, span));
  });
  return { referencesProvider: true };
};
