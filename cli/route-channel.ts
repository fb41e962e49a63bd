import { extname } from 'node:path';
import { routeChannelFile } from '../analysis/channels/file';
import { channelSvg } from '../analysis/channels/svg';
import { cycleFault } from '../analysis/channels/wording';
import { InputError } from '../analysis/errors';
import { nameOfFile, refuseInputs, writeFiles } from '../analysis/files';
import { channelText } from './channel-text';
import { ExitStatus } from './exit-status';
import { executorOf } from './open-design';
import type { PlaceOptions } from './place';
import type { Run } from './run';

/** `route FILE.channel`. */
export async function routeOneChannel(
  files: readonly string[],
  options: PlaceOptions,
  run: Run,
): Promise<void> {
  const { output: pictures = [], doglegs = true } = options;
  if (files.length > 1) throw new InputError('a .channel file is routed alone: give no other file');
  for (const file of pictures) {
    if (extname(file).toLowerCase() !== '.svg') {
      throw new InputError(`cannot write '${nameOfFile(file)}': its extension is not .svg`);
    }
    refuseInputs(file, files);
  }
  const report = await routeChannelFile(files[0], doglegs, executorOf(options, run));
  writeFiles(new Map(pictures.map((file) => [file, channelSvg(report)])));
  if (!report.complete) {
    run.tell('error', cycleFault(report));
    run.tell('note', doglegs ? 'an empty column would make room for a dogleg' : 'doglegs are off');
    run.status = ExitStatus.faulty;
  }
  if (options.format === 'json') run.printJson(report);
  else run.print(channelText(report));
}
