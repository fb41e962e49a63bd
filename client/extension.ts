import { commands, type ExtensionContext } from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { type ReportParams, showReportCommand } from '../protocol/messages';
import { toggleFigures, toggleFiguresCommand } from './figures';
import { createLanguageClient, restartServer, restartServerCommand } from './language-client';
import { showReport } from './show-report';
import { StatusBar } from './status-bar';

let runningClient: LanguageClient | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  const client = (runningClient = createLanguageClient(context));
  context.subscriptions.push(
    new StatusBar(client),
    commands.registerCommand(toggleFiguresCommand, toggleFigures),
    commands.registerCommand(restartServerCommand, () => restartServer(client)),
    commands.registerCommand(showReportCommand, (params?: ReportParams) =>
      showReport(client, params),
    ),
  );
  await client.start();
}

export async function deactivate(): Promise<void> {
  if (runningClient?.isRunning()) await runningClient.stop();
}
