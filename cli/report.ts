import type { Command } from 'commander';
import { InputError } from '../analysis/errors';
import { designCommand, executorOf } from './design';
import { addFormatOption } from './format-option';
import { Reporter, type ReportOptions } from './reporter';
import type { Run } from './run';
import { watchReport } from './watch';

export function addReport(program: Command, run: Run): void {
  const command = designCommand(program, 'report', 'print the figures of the top module');
  addFormatOption(command, ['text', 'json'])
    .option('--annotate', "print the source with each line's figures")
    .option('--against <old>', 'add the change from an earlier version: a file, or a list of files')
    .option('--watch', 'print the report again whenever a file changes, until interrupted')
    .action(async (files: string[], options: ReportOptions) => {
      if (options.annotate && options.format !== 'text') {
        throw new InputError("--annotate prints text; JSON has the same figures in 'statements'");
      }
      if (options.watch) return watchReport(files, options, run);
      const reporter = new Reporter(options, run, executorOf(options, run));
      const present = reporter.open(files);
      await reporter.print(present, reporter.openEarlier(present));
    });
}
