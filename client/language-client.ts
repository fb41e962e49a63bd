import { type ExtensionContext, workspace } from 'vscode';
import { LanguageClient } from 'vscode-languageclient/node';
import { type InitializationOptions, showReportCommand } from '../protocol/messages';
import { settingsSection } from '../protocol/settings';
import { forPresentText } from './present-text';

export const restartServerCommand = 'cokernel.restartServer';

/** Not the old side of a diff, whose modules would be taken for a second definition. */
export const documentSelector = ['verilog', 'systemverilog', 'blif'].flatMap((language) =>
  ['file', 'untitled'].map((scheme) => ({ language, scheme })),
);

/** The server is `cokernel lsp --stdio`, on the editor's own Node.js. */
export function createLanguageClient(context: ExtensionContext): LanguageClient {
  const server = {
    command: process.execPath,
    args: [context.asAbsolutePath('dist/cli.js'), 'lsp', '--stdio'],
    options: { env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' } },
  };
  return new LanguageClient(settingsSection, 'Cokernel', server, {
    documentSelector,
    middleware: {
      provideInlayHints: (document, range, token, next) =>
        forPresentText(document, token, () => next(document, range, token)),
    },
    synchronize: { configurationSection: settingsSection },
    initializationOptions: (): InitializationOptions => ({
      ...workspace.getConfiguration().get<object>(settingsSection),
      clientCommands: [showReportCommand],
    }),
  });
}

/** Also starts a server that has crashed, and replaces one that does not answer. */
export async function restartServer(client: LanguageClient): Promise<void> {
  // When stopping times out, the client kills the process.
  if (client.isRunning()) await client.stop().catch(() => undefined);
  await client.start();
}
