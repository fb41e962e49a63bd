import { ProgressLocation, window } from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { type CompareParams, compareRequest, type CompareResult } from '../protocol/commands';
import { designInView, listModules, pickModule } from './asking';
import type { Previews } from './previews';

const title = 'Compare two modules';

/** Shows the figures of two modules side by side, and whether they are equivalent. */
export async function compareModules(client: LanguageClient, previews: Previews): Promise<void> {
  const modules = await listModules(client, { uri: designInView(), scope: 'workspace' });
  if (modules.length < 2) throw new Error('There is only one module. Open a file with another.');
  const first = await pickModule(modules, title, 'The first module');
  if (first === undefined) return;
  const others = modules.filter((each) => each !== first);
  const second = await pickModule(others, title, `The module to compare ${first.module} with`);
  if (second === undefined) return;
  const params: CompareParams = { first, second };
  const { markdown } = await window.withProgress(
    { location: ProgressLocation.Notification, title: 'Comparing two modules' },
    () => client.sendRequest<CompareResult>(compareRequest, params),
  );
  await previews.show(`${first.module} and ${second.module}`, markdown);
}
