import type { Command } from 'commander';
import { InputError } from '../analysis/errors';
import { NetlistFile } from '../analysis/netlists';
import { count, formatNumber } from '../analysis/wording';
import { netlistCommand, type NetlistOptions, refuseAfterErrors } from './convert';
import { executorOf, openTop } from './open-design';
import type { Run } from './run';
import { writeTwoLevel } from './two-level';

interface OptimizeOptions extends NetlistOptions {
  readonly exact?: boolean;
  readonly useExdc?: boolean;
}

export function addOptimize(program: Command, run: Run): void {
  netlistCommand(program, 'optimize', 'flatten a design, optimize its logic and write it')
    .option('--exact', 'for a PLA, find the fewest cubes and prove it')
    .option('--use-exdc', "use the design's external don't cares")
    .action(async (files: string[], options: OptimizeOptions) => {
      const output = new NetlistFile(options.output, files);
      if (options.exact && !output.isPla) throw new InputError('--exact needs a .pla to write');
      const { snapshot, top } = openTop(files, options, run, { isMapped: false });
      output.refuseInputsOf(snapshot);
      refuseAfterErrors(run, options);
      const useDontCares = options.useExdc;
      if (output.isPla) {
        const method = options.exact ? 'exact' : 'espresso';
        return writeTwoLevel(output, { snapshot, top }, { method, useDontCares }, run);
      }
      const executor = executorOf(options, run);
      const { before, after } = await output.writeOptimized(snapshot, top, executor, {
        useDontCares,
      });
      const figures = [
        `${count(after.nodes, 'AND node')}, from ${formatNumber(before.nodes)}`,
        `${count(after.levels, 'level')}, from ${formatNumber(before.levels)}`,
      ];
      if (after.switching !== undefined && before.switching !== undefined) {
        const [now, then] = [after.switching, before.switching].map((each) => formatNumber(each));
        figures.push(`${now} pin toggles a cycle, from ${then}`);
      }
      run.print([figures.join('; ')]);
    });
}
