import type { Command } from 'commander';
import { figuresOf } from '../analysis/figures/module-figures';
import { accountOf } from '../analysis/explain/account';
import { accountText } from '../analysis/explain/account-text';
import { atLength } from '../analysis/explain/explain-site';
import { explanationOf } from '../analysis/explain/explanation';
import { subjectNamed } from '../analysis/explain/subject';
import { designCommand, type DesignOptions, executorOf, openTop } from './design';
import { addFormatOption } from './format-option';
import type { Run } from './run';

interface ExplainOptions extends DesignOptions {
  readonly format: 'text' | 'json';
  readonly signal: string;
}

export function addExplain(program: Command, run: Run): void {
  const command = designCommand(
    program,
    'explain',
    "print a signal's function, kernels, cofactors and library cells",
  );
  addFormatOption(command, ['text', 'json'])
    .requiredOption('--signal <name>', 'a signal of the top module, or a bit such as x[3]')
    .action(async (files: string[], options: ExplainOptions) => {
      const { snapshot, top } = openTop(files, options, run);
      const subject = subjectNamed(top, options.signal);
      if (options.format === 'json') {
        return run.printJson(explanationOf(options.signal, subject, snapshot.project));
      }
      const figures =
        subject.parts.length === 0
          ? undefined
          : await figuresOf(snapshot, top.definition, executorOf(options, run));
      run.print(accountText(accountOf(subject, atLength, figures, snapshot.project.library)));
    });
}
