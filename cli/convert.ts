import type { Command } from 'commander';
import { DesignError } from '../analysis/errors';
import { NetlistFile } from '../analysis/netlists';
import { designCommand, type DesignOptions } from './design';
import { ExitStatus } from './exit-status';
import { openTop } from './open-design';
import type { Run } from './run';

export interface NetlistOptions extends DesignOptions {
  readonly output: string;
}

export function addConvert(program: Command, run: Run): void {
  netlistCommand(program, 'convert', 'flatten a design and write it, without optimizing')
    .option('--use-exdc', "in a PLA, also write the design's external don't cares")
    .action((files: string[], options: NetlistOptions & { useExdc?: boolean }) => {
      const output = new NetlistFile(options.output, files);
      const { snapshot, top } = openTop(files, options, run, { isMapped: false });
      output.refuseInputsOf(snapshot);
      refuseAfterErrors(run, options);
      output.writeLogic(snapshot, top, options.useExdc);
    });
}

/** Adds a subcommand that writes a netlist. */
export function netlistCommand(program: Command, name: string, description: string): Command {
  return designCommand(program, name, description).requiredOption(
    '-o, --output <file>',
    'the netlist to write; its extension picks the format',
  );
}

export function refuseAfterErrors(run: Run, { output }: NetlistOptions): void {
  if (run.status === ExitStatus.fine) return;
  throw new DesignError(`the design has errors, so '${output}' was not written`);
}
