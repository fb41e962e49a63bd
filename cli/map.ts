import type { Command } from 'commander';
import { remappedCellsOf } from '../analysis/layout/run';
import { layoutChoicesOf } from '../analysis/layout/settings';
import { NetlistFile } from '../analysis/netlists';
import type { LayoutChoices } from '../protocol/settings';
import { netlistCommand, type NetlistOptions, refuseAfterErrors } from './convert';
import { ExitStatus } from './exit-status';
import { addLayoutOptions } from './layout-options';
import { executorOf, openTop } from './open-design';
import type { Run } from './run';

export function addMap(program: Command, run: Run): void {
  const command = netlistCommand(
    program,
    'map',
    'optimize a design, map it to a library, to LUTs or to an FPGA, and write it',
  );
  addLayoutOptions(command).action((files: string[], options: NetlistOptions & LayoutChoices) =>
    map(files, options, run),
  );
}

async function map(
  files: readonly string[],
  given: NetlistOptions & LayoutChoices,
  run: Run,
): Promise<void> {
  const options = { ...given, layoutChoices: layoutChoicesOf(given) };
  const output = new NetlistFile(options.output, files);
  const { snapshot, top } = openTop(files, options, run, { showsPower: false });
  output.refuseInputsOf(snapshot);
  refuseAfterErrors(run, options);
  const executor = executorOf(options, run);
  const remapped = snapshot.project.layout?.remap
    ? await remappedCellsOf(snapshot, top.definition, executor)
    : undefined;
  const unused = Object.keys(options.layoutChoices).some((name) => name !== 'remap');
  if (remapped === undefined && unused)
    run.tell('note', 'the options of a layout have no effect without --with-layout');
  const note = remapped
    ? output.writeCells(remapped.mapping)
    : await output.writeMapped(snapshot, top, executor);
  if (note !== undefined) run.tell('note', note);
  if (remapped?.fault === undefined) return;
  run.tell('error', remapped.fault);
  run.status = ExitStatus.faulty;
}
