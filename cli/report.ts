import { type Command, Option } from 'commander';
import { InputError } from '../analysis/errors';
import type { Axes } from '../analysis/what-if/values';
import { designCommand } from './design';
import { addFormatOption } from './format-option';
import { executorOf } from './open-design';
import { Reporter, type ReportOptions } from './reporter';
import type { Run } from './run';
import { addAxis, printSweep } from './sweep';
import { watchReport } from './watch';

export function addReport(program: Command, run: Run): void {
  const command = designCommand(program, 'report', 'print the figures of the top module');
  const sweep = new Option(
    '--sweep <name=a,b>',
    'compare the figures at these values of a parameter; may repeat',
  );
  addFormatOption(command, ['text', 'json'])
    .option('--annotate', "print the source with each line's figures")
    .option('--against <old>', 'add the change from an earlier version: a file, or a list of files')
    .option('--html <file>', 'also write the views and the source as one web page')
    .option('--skip-power', 'do not estimate the power')
    .option('--watch', 'print the report again whenever a file changes, until interrupted')
    .addOption(sweep.argParser(addAxis).conflicts(['annotate', 'against', 'html', 'watch']))
    .action(async (files: string[], options: ReportOptions & { sweep?: Axes }) => {
      if (options.sweep) return printSweep(files, options.sweep, options, run);
      if (options.annotate && options.format !== 'text') {
        throw new InputError("--annotate prints text; JSON has the same figures in 'statements'");
      }
      if (options.watch) return watchReport(files, options, run);
      const reporter = new Reporter(options, run, executorOf(options, run));
      const present = reporter.open(files);
      await reporter.print(present, reporter.openEarlier(present));
    });
}
