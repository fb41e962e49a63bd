import { ConfigurationTarget, workspace } from 'vscode';
import { settingsSection, type Trigger } from '../protocol/settings';

export const toggleFiguresCommand = 'cokernel.toggleFigures';
export const figuresSetting = `${settingsSection}.figures.enabled`;

export function figuresShown(): boolean {
  return workspace.getConfiguration().get(figuresSetting, true);
}

export const trigger = (): Trigger =>
  workspace.getConfiguration(settingsSection).get('run', 'onType');

export const toggleFigures = (): Promise<void> => changeSetting(figuresSetting, !figuresShown());

/** Changes the user's setting, unless the workspace has its own, which would override that. */
export async function changeSetting(name: string, value: unknown): Promise<void> {
  const configuration = workspace.getConfiguration();
  const setInWorkspace = configuration.inspect(name)?.workspaceValue !== undefined;
  const target = setInWorkspace ? ConfigurationTarget.Workspace : ConfigurationTarget.Global;
  await configuration.update(name, value, target);
}
