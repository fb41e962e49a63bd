import { extname } from 'node:path';
import { type Command, Option } from 'commander';
import { DesignError, InputError } from '../analysis/errors';
import { nameOfFile, refuseInputs, writeFile } from '../analysis/files';
import { listedInputsOf } from '../analysis/netlists';
import { type FoldChoice, foldChoices } from '../protocol/folding';
import { designCommand, type DesignOptions } from './design';
import { ExitStatus } from './exit-status';
import { foldText } from './fold-text';
import { addFormatOption } from './format-option';
import { executorOf, openTop } from './open-design';
import type { Run } from './run';

interface FoldOptions extends DesignOptions {
  readonly format: 'text' | 'json';
  readonly fold?: FoldChoice;
  readonly useExdc?: boolean;
  readonly output?: string;
}

export function addFold(program: Command, run: Run): void {
  const fold = new Option('--fold <lines>', 'what may be shared (default: both)');
  addFormatOption(designCommand(program, 'fold', 'size a design as a PLA, fold it and draw it'), [
    'text',
    'json',
  ])
    .addOption(fold.choices(foldChoices))
    .option('--use-exdc', "use the design's external don't cares")
    .option('-o, --output <file>', 'the picture to write, as .svg')
    .action((files: string[], options: FoldOptions) => runFold(files, options, run));
}

async function runFold(files: string[], options: FoldOptions, run: Run): Promise<void> {
  const { output, fold = 'both', useExdc: useDontCares } = options;
  if (output !== undefined && extname(output).toLowerCase() !== '.svg') {
    throw new InputError(`cannot write '${nameOfFile(output)}': its extension is not .svg`);
  }
  const { snapshot, top } = openTop(files, options, run, { isMapped: false });
  if (output !== undefined) refuseInputs(output, [...files, ...listedInputsOf(snapshot)]);
  if (run.status !== ExitStatus.fine) {
    throw new DesignError('the design has errors, so it was not folded');
  }
  const { foldModule } = await import('../analysis/folding/report');
  const report = await foldModule(snapshot, top, { fold, useDontCares }, executorOf(options, run));
  if (output !== undefined) {
    const { foldingSvg } = await import('../analysis/folding/svg');
    writeFile(output, foldingSvg(report));
  }
  for (const note of report.notes) run.tell('note', note);
  if (options.format === 'json') run.printJson(report);
  else run.print(foldText(report, fold !== 'none'));
}
