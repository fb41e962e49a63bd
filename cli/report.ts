import type { Command } from 'commander';
import { InputError } from '../analysis/errors';
import { figuresOf } from '../analysis/figures/module-figures';
import { reportOf } from '../analysis/figures/report';
import { annotate } from './annotate';
import { designCommand, type DesignOptions, executorOf, openTop } from './design';
import { addFormatOption } from './format-option';
import { reportText } from './report-text';
import type { Run } from './run';

interface ReportOptions extends DesignOptions {
  readonly format: 'text' | 'json';
  readonly annotate?: boolean;
}

export function addReport(program: Command, run: Run): void {
  const command = designCommand(program, 'report', 'print the figures of the top module');
  addFormatOption(command, ['text', 'json'])
    .option('--annotate', "print the source with each line's figures")
    .action(async (files: string[], options: ReportOptions) => {
      if (options.annotate && options.format !== 'text') {
        throw new InputError("--annotate prints text; JSON has the same figures in 'statements'");
      }
      const { snapshot, top } = openTop(files, options, run);
      const figures = await figuresOf(snapshot, top.definition, executorOf(options, run));
      const report = reportOf(figures);
      if (options.format === 'json') return run.printJson(report);
      if (options.annotate) run.print(annotate(figures));
      run.print(reportText(report, { costliest: !options.annotate }));
    });
}
