import type { Command } from 'commander';
import { DesignError } from '../analysis/errors';
import { openNetsFaultsOf } from '../analysis/fabrics/open-nets';
import { isBookshelfFile } from '../analysis/layout/bookshelf-files';
import { LayoutFiles } from '../analysis/layout/layout-files';
import { type PlacingRun, runOnBookshelf, runOnDesign } from '../analysis/layout/run';
import { layoutChoicesOf } from '../analysis/layout/settings';
import { stepFaultsOf } from '../analysis/layout/steps';
import type { Report } from '../protocol/report';
import type { LayoutChoices } from '../protocol/settings';
import { addDesignOptions, collect, type DesignOptions, flagsOf } from './design';
import { ExitStatus } from './exit-status';
import { addFabricOptions, fabricChoicesOf, type FabricOptions } from './fabric-options';
import { addFormatOption } from './format-option';
import { flagsOfLogic, tellIdle, tellIdleInLayout } from './idle-options';
import { addLayoutOptions, figure } from './layout-options';
import { bookshelfText } from './layout-text';
import { executorOf, openTop } from './open-design';
import { reportText } from './report-text';
import type { Run } from './run';
import { addStackOptions, stackChoiceOf, type StackOptions } from './stack-options';

export interface PlaceOptions extends DesignOptions, LayoutChoices, StackOptions, FabricOptions {
  readonly format: 'text' | 'json';
  readonly output?: string[];
  readonly progress?: boolean;
}

/** A shorter run tells no progress unless it is asked to, and a longer one at most this often. */
const PROGRESS_MILLISECONDS = 1000;

export function addPlace(program: Command, run: Run): void {
  const command = program
    .command('place')
    .description('place a design, and print its figures with wires')
    .argument('[files...]', 'design or Bookshelf files (default: those of cokernel.json)');
  addPlacingOptions(command, 'a DEF, Bookshelf, SVG, CSV, LEF, JSON, .place, Verilog or BLIF file')
    .option('--route', 'route the nets too (default: on a fabric)')
    .option('--no-route', 'only place')
    .action((files: string[], options: PlaceOptions) => place(files, options, command, run));
}

/** Those that `place` and `route` share. `output` is what `-o` may name. */
export function addPlacingOptions(command: Command, output: string): Command {
  addFormatOption(addDesignOptions(command), ['text', 'json']).option(
    '-o, --output <file>',
    `${output} to write; may repeat`,
    collect,
  );
  return addFabricOptions(addStackOptions(addLayoutOptions(command)))
    .option('--buffers', 'insert buffers on slow wires, and make room for them')
    .option('--no-buffers', 'insert none, whatever cokernel.json says')
    .option(
      '--track-share <share>',
      'the share of the tracks that signals may use, up to 1 (default: 1)',
      figure('trackShare'),
    )
    .option('--progress', 'tell each step, however short the run')
    .option('--no-progress', 'tell no progress');
}

export async function place(
  files: readonly string[],
  given: PlaceOptions,
  command: Command,
  run: Run,
): Promise<void> {
  const layoutChoices = {
    ...layoutChoicesOf(given),
    ...stackChoiceOf(given),
    ...fabricChoicesOf(given),
  };
  const options = { ...given, admitsPortless: true, layoutChoices };
  const isJson = options.format === 'json';
  const outputs = new LayoutFiles(options.output ?? []);
  const start = (): PlacingRun => ({
    outputs,
    executor: executorOf(options, run),
    progress: progressOf(options, run),
  });
  if (files.some(isBookshelfFile)) {
    const report = await runOnBookshelf(files, flagsOf(options), start());
    tellIdle(command, flagsOfLogic(), 'on a Bookshelf netlist', run);
    tellIdleInLayout(command, report, run);
    tellIfIncomplete(report, run);
    return isJson ? run.printJson(report) : run.print(bookshelfText(report));
  }
  const { snapshot, top } = openTop(files, options, run);
  if (run.status !== ExitStatus.fine) {
    throw new DesignError('the design has errors, so it was not placed');
  }
  const { report, findings } = await runOnDesign(snapshot, top.definition, start());
  run.tellFindings(findings);
  tellIdleInLayout(command, report, run);
  tellIfIncomplete(report, run);
  return isJson ? run.printJson(report) : run.print(reportText(report, { costliest: true }));
}

function tellIfIncomplete({ layout, fabric }: Pick<Report, 'layout' | 'fabric'>, run: Run): void {
  for (const fault of fabric ? openNetsFaultsOf(fabric) : stepFaultsOf(layout!)) {
    run.tell('error', fault);
    run.status = ExitStatus.faulty;
  }
}

function progressOf({ progress }: PlaceOptions, run: Run): PlacingRun['progress'] {
  if (progress === false) return undefined;
  let last = { time: Date.now(), line: '' };
  return {
    report(text, fraction) {
      const line = `${text} (${Math.floor(100 * fraction)}%)`;
      const isDue = progress ?? Date.now() - last.time >= PROGRESS_MILLISECONDS;
      if (!isDue || line === last.line) return;
      last = { time: Date.now(), line };
      run.tell('note', line);
    },
  };
}
