import {
  type CodeLens,
  type Disposable,
  type ExtensionContext,
  extensions,
  type OutputChannel,
  window,
  workspace,
} from 'vscode';
import { LanguageClient } from 'vscode-languageclient/node';
import { showChangeCommand } from '../protocol/change';
import { explainCommand } from '../protocol/explanation';
import {
  type InitializationOptions,
  pickInstanceCommand,
  type Neighbour,
  placeCommand,
  showPathCommand,
  showReportCommand,
} from '../protocol/messages';
import { settingsSection } from '../protocol/settings';
import { showViewCommand, viewNames } from '../protocol/views/messages';
import { showWhatIfCommand } from '../protocol/what-if';
import { documentSelector } from './design-files';
import { neighbourAmong } from './neighbour';
import { forPresentText } from './present-text';
import { RecoveringClient, recoveryOf, restartServer } from './recovery';

/** The server is `cokernel lsp --stdio`, on the editor's own Node.js. */
export function createLanguageClient(
  context: ExtensionContext,
  outputChannel: OutputChannel,
): LanguageClient {
  const server = {
    command: process.execPath,
    args: [context.asAbsolutePath('dist/cli.js'), 'lsp', '--stdio'],
    options: { env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' } },
  };
  const client: LanguageClient = new RecoveringClient(settingsSection, 'Cokernel', server, {
    outputChannel,
    errorHandler: recoveryOf(() => client),
    // The failure of the start is told already, unless the server died and is replaced.
    initializationFailedHandler: () => false,
    documentSelector,
    markdown: { isTrusted: { enabledCommands: [explainCommand] } },
    middleware: {
      // From the palette, the command comes without its module.
      executeCommand(command, given, next) {
        if (command !== placeCommand || given.length > 0) return next(command, given);
        const document = window.activeTextEditor?.document;
        return document && next(command, [{ uri: document.uri.toString() }]);
      },
      provideInlayHints: (document, range, token, next) =>
        forPresentText(document, token, () => next(document, range, token)),
      provideCodeLenses: async (document, token, next) =>
        (await next(document, token))?.map(withTooltip),
    },
    synchronize: { configurationSection: settingsSection },
    initializationOptions: (): InitializationOptions => ({
      ...workspace.getConfiguration().get<object>(settingsSection),
      clientCommands: [
        explainCommand,
        pickInstanceCommand,
        showChangeCommand,
        showPathCommand,
        showReportCommand,
        showWhatIfCommand,
        ...viewNames.map(showViewCommand),
      ],
      dimsInactiveCode: true,
      neighbour: presentNeighbour(context),
      untrusted: !workspace.isTrusted,
    }),
  });
  return client;
}

function withTooltip(lens: CodeLens & { data?: { tooltip?: string } }): CodeLens {
  if (lens.command !== undefined) lens.command.tooltip = lens.data?.tooltip;
  return lens;
}

/** Disabled extensions are not listed. */
function presentNeighbour({ extension }: ExtensionContext): Neighbour {
  const others = extensions.all.filter(({ id }) => id !== extension.id);
  return neighbourAmong(others.map(({ packageJSON }) => packageJSON));
}

/** Starts a new server when another Verilog extension comes or goes. */
export function followNeighbour(client: LanguageClient, context: ExtensionContext): Disposable {
  let known = JSON.stringify(presentNeighbour(context));
  return extensions.onDidChange(async () => {
    const before = known;
    known = JSON.stringify(presentNeighbour(context));
    if (known !== before) await restartServer(client);
  });
}
