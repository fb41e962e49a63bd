import { commands, type QuickPickItem, QuickPickItemKind, window, workspace } from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { projectRequest, type ProjectResult } from '../protocol/commands';
import { type LibraryParams, type TargetEntry, targetsRequest } from '../protocol/library';
import { settingsSection } from '../protocol/settings';
import { resourcesText } from './library-text';
import { clearSetting, pickLibraryCommand, projectTarget, type TargetKind } from './pick-library';
import { changeProject } from './pick-setting';
import type { ProjectText } from './project-text';

interface Item extends QuickPickItem {
  readonly target?: string;
  readonly device?: string;
}

/** Sets the target and the device: in `cokernel.json` if that has one, and else in the editor's settings. */
export async function pickTarget(
  client: LanguageClient,
  active: LibraryParams | undefined,
  kind?: TargetKind,
): Promise<void> {
  const all = await client.sendRequest<TargetEntry[]>(targetsRequest);
  const targets = kind === 'special' ? all.filter(({ devices }) => devices.length === 0) : all;
  const items: Item[] = [
    {
      label: kind === 'special' ? 'No special target…' : 'No FPGA…',
      description: 'a cell library, or plain LUTs',
    },
    ...targets.flatMap(itemsOf),
  ];
  const present = active?.target && `It is now ${active.target.device ?? active.target.name}`;
  const picked = await window.showQuickPick(items, {
    title: 'Target and device',
    placeHolder: present,
  });
  if (picked === undefined) return;
  const { target, device } = picked;
  if (target === undefined) return commands.executeCommand(pickLibraryCommand);
  if (active?.chosenIn !== undefined) {
    const project = await client.sendRequest<ProjectResult>(projectRequest, { uri: active.uri });
    const change = (text: ProjectText): string | undefined => text.withTarget(target, device);
    if (await changeProject(client, project, change, `The target is ${device ?? target}`)) {
      // The editor's device would fill in for the one that the file no longer names.
      if (device === undefined) await clearSetting('device');
      return;
    }
    return commands.executeCommand(pickLibraryCommand);
  }
  // In this order, the two never name different families.
  const settings = workspace.getConfiguration(settingsSection);
  await clearSetting('device');
  await settings.update('target', target, projectTarget());
  if (device !== undefined) await settings.update('device', device, projectTarget());
}

function itemsOf(entry: TargetEntry): Item[] {
  const {
    name,
    title,
    description = 'any part of the family',
    estimate,
    blockRamUnit,
    devices,
  } = entry;
  return [
    { label: estimate ? `${title}, estimates` : title, kind: QuickPickItemKind.Separator },
    { label: name, description, target: name },
    ...devices.map((device) => ({
      label: device.name,
      description: resourcesText(device.capacity, blockRamUnit),
      target: name,
      device: device.name,
    })),
  ];
}
