import type { Command } from 'commander';
import { DesignError } from '../analysis/errors';
import { designCommand, type DesignOptions, wholeNumber } from './design';
import { ExitStatus } from './exit-status';
import { addFormatOption } from './format-option';
import { executorOf, openTop } from './open-design';
import type { Run } from './run';

interface AtpgOptions extends DesignOptions {
  readonly format: 'text' | 'json';
  readonly output?: string;
  readonly list?: boolean;
  readonly conflicts?: number;
}

export function addAtpg(program: Command, run: Run): void {
  addFormatOption(
    designCommand(program, 'atpg', 'find tests for stuck-at faults, and the faults that have none'),
    ['text', 'json'],
  )
    .option('-o, --output <file>', 'the tests to write: a testbench (.v, .sv) or a table (.txt)')
    .option('--list', 'list every fault, with the first test that detects it')
    .option(
      '--conflicts <count>',
      "the solver's limit for one fault (default: 20000)",
      wholeNumber(0, 1e9),
    )
    .action((files: string[], options: AtpgOptions) => runAtpg(files, options, run));
}

async function runAtpg(files: string[], options: AtpgOptions, run: Run): Promise<void> {
  const { faultsReportOf, findTests } = await import('../analysis/faults/report');
  const { testSubjectOf } = await import('../analysis/faults/subject');
  const { TestFile } = await import('../analysis/faults/test-file');
  const { faultsText } = await import('./faults-text');
  const output = options.output === undefined ? undefined : new TestFile(options.output, files);
  const { snapshot, top } = openTop(files, options, run, { isMapped: false });
  output?.refuseInputsOf(snapshot);
  if (run.status !== ExitStatus.fine)
    throw new DesignError('the design has errors, so no tests were made');
  const tested = await findTests(testSubjectOf(snapshot, top), executorOf(options, run), options);
  const note = output?.write(tested);
  if (note !== undefined) run.tell('note', note);
  const report = faultsReportOf(tested, options.list);
  if (options.format === 'json') run.printJson(report);
  else run.print(faultsText(report));
  if (report.undecided === 0) return;
  run.tell('note', 'some faults are undecided; a larger --conflicts may decide them');
  run.status = ExitStatus.undecided;
}
