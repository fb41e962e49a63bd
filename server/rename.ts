import { LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import { UserError } from '../analysis/errors';
import { prepareRename, rename } from '../analysis/navigation/rename';
import { textOf } from '../language/source';
import { navigatorFor } from './navigation';
import { offsetOf, rangeOf } from './positions';
import type { Feature } from './server';
import { workspaceEditOf } from './workspace-edit';

export const registerRename: Feature = (server) => {
  const { connection, client } = server;
  connection.onPrepareRename(async ({ textDocument, position }) => {
    const navigator = await navigatorFor(server, textDocument);
    if (navigator === undefined) return null;
    const offset = offsetOf(navigator.source, position);
    const { span } = refusing(() => prepareRename(navigator, offset)).occurrence;
    return { range: rangeOf(span), placeholder: textOf(span) };
  });
  connection.onRenameRequest(async ({ textDocument, position, newName }) => {
    const navigator = await navigatorFor(server, textDocument);
    if (navigator === undefined) return null;
    const offset = offsetOf(navigator.source, position);
    return workspaceEditOf(
      server,
      refusing(() => rename(navigator, offset, newName)),
    );
  });
  const prepares = client.textDocument?.rename?.prepareSupport;
  return { renameProvider: prepares ? { prepareProvider: true } : true };
};

/** The editor shows the message of a failed request beside the name. */
function refusing<Result>(attempt: () => Result): Result {
  try {
    return attempt();
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    throw new ResponseError(LSPErrorCodes.RequestFailed, error.message);
  }
}
