// What the commands share that ask the user something, and then the server.
import {
  commands,
  type Disposable,
  languages,
  ProgressLocation,
  Uri,
  window,
  workspace,
} from 'vscode';
import { type LanguageClient, State } from 'vscode-languageclient/node';
import { type ModuleEntry, type ModulesParams, modulesRequest } from '../protocol/commands';
import { documentSelector } from './design-files';
import { plainItem, withoutLinks } from './plain-text';

/** A notification without a button is cut to one line. */
export const showsInFull = 'Close';

/**
 * A failure's message is shown as it is, so it should say what to do. VS Code's own message for a
 * command that fails would make links of the names in it.
 */
export function registerAsking<Argument>(
  client: LanguageClient,
  command: string,
  run: (argument?: Argument) => Promise<void>,
): Disposable {
  return commands.registerCommand(command, async (argument?: Argument) => {
    try {
      if (client.state === State.Stopped) {
        throw new Error('The server has stopped. Run “Cokernel: Restart the Server”.');
      }
      await run(argument);
    } catch (error) {
      const { message } = error as Error;
      const sentence = message.replace(/^./, (first) => first.toUpperCase());
      void window.showErrorMessage(withoutLinks(sentence), showsInFull);
    }
  });
}

/** The active one, or while a view has the focus one that is visible. */
export function designInView(): string | undefined {
  return [window.activeTextEditor, ...window.visibleTextEditors]
    .find((editor) => editor && languages.match(documentSelector, editor.document))
    ?.document.uri.toString();
}

export function requireDesign(): string {
  const uri = designInView();
  if (uri === undefined) throw new Error('Open a Verilog or BLIF file first.');
  return uri;
}

/** There is at least one. */
export async function listModules(
  client: LanguageClient,
  params: ModulesParams,
): Promise<ModuleEntry[]> {
  const modules = await window.withProgress(
    { location: ProgressLocation.Window, title: 'Finding modules' },
    () => client.sendRequest<ModuleEntry[]>(modulesRequest, params),
  );
  if (modules.length === 0) throw new Error(`This ${params.scope} has no module to synthesize.`);
  return modules;
}

export async function pickModule(
  modules: readonly ModuleEntry[],
  title: string,
  placeHolder: string,
): Promise<ModuleEntry | undefined> {
  const items = modules.map((entry) =>
    plainItem({
      label: entry.module,
      description: workspace.asRelativePath(Uri.parse(entry.uri)),
      entry,
    }),
  );
  const picked = await window.showQuickPick(items, {
    title,
    placeHolder,
    matchOnDescription: true,
  });
  return picked?.entry;
}
