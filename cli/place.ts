import { type Command, InvalidArgumentError, Option } from 'commander';
import { DesignError } from '../analysis/errors';
import { isBookshelfFile } from '../analysis/layout/bookshelf-files';
import { LayoutFiles } from '../analysis/layout/layout-files';
import { defaultMethods } from '../analysis/layout/place';
import { type PlacingRun, runOnBookshelf, runOnDesign } from '../analysis/layout/run';
import { defaultUtilization, layoutChoicesOf, layoutRules } from '../analysis/layout/settings';
import { stepFaultsOf } from '../analysis/layout/steps';
import type { LayoutReport } from '../protocol/report';
import {
  type LayoutChoices,
  padChoices,
  partitionerChoices,
  placerChoices,
} from '../protocol/settings';
import {
  addDesignOptions,
  collect,
  type DesignOptions,
  executorOf,
  flagsOf,
  openTop,
} from './design';
import { ExitStatus } from './exit-status';
import { addFormatOption } from './format-option';
import { bookshelfText } from './layout-text';
import { reportText } from './report-text';
import type { Run } from './run';

export interface PlaceOptions extends DesignOptions, LayoutChoices {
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
  addPlacingOptions(command, 'a DEF, Bookshelf, SVG, LEF, Verilog or BLIF file').action(
    (files: string[], options: PlaceOptions) => place(files, options, run),
  );
}

/** Those that `place` and `route` share. `output` is what `-o` may name. */
export function addPlacingOptions(command: Command, output: string): Command {
  addFormatOption(addDesignOptions(command), ['text', 'json']).option(
    '-o, --output <file>',
    `${output} to write; may repeat`,
    collect,
  );
  return addLayoutOptions(command)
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

/** Those that decide where cells lie, and so which cells `map --with-layout` chooses. */
export function addLayoutOptions(command: Command): Command {
  const choice = (flags: string, text: string, choices: readonly string[]): Option =>
    new Option(flags, text).choices(choices);
  return command
    .option('--lef <file>', "a LEF with the cells' sizes; may repeat (default: by area)", collect)
    .option('--rows <count>', 'the rows of the core (default: about square)', figure('rows'))
    .option('--width <length>', 'the width of the core, in µm', figure('width'))
    .option(
      '--utilization <share>',
      `the most of the core that cells cover, up to 1 (default: ${defaultUtilization})`,
      figure('utilization'),
    )
    .addOption(
      choice('--placer <method>', `for cells (default: ${defaultMethods.placer})`, placerChoices),
    )
    .addOption(choice('--pads <method>', `for pads (default: ${defaultMethods.pads})`, padChoices))
    .option('--fixed-pads <file>', 'a file with a side or a point for some pads')
    .addOption(choice('--partitioner <method>', 'for bisection (default: fm)', partitionerChoices))
    .option(
      '--timing-driven',
      'weigh nets by their slack (default: with --goal delay, or clusters)',
    )
    .option('--no-timing-driven', 'place for wirelength alone')
    .addOption(
      new Option('--with-layout', 'choose the cells together with their places').implies({
        remap: true,
      }),
    )
    .addOption(
      new Option('--without-layout', 'do not, whatever cokernel.json says')
        .implies({ remap: false })
        .conflicts('withLayout'),
    );
}

export function figure(name: string): (text: string) => number {
  const { holds, expected } = layoutRules.get(name)!;
  return (text) => {
    if (holds(Number(text))) return Number(text);
    throw new InvalidArgumentError(`Expected ${expected}.`);
  };
}

export async function place(
  files: readonly string[],
  given: PlaceOptions,
  run: Run,
): Promise<void> {
  const options = { ...given, admitsPortless: true, layoutChoices: layoutChoicesOf(given) };
  const isJson = options.format === 'json';
  const outputs = new LayoutFiles(options.output ?? []);
  const start = (): PlacingRun => ({
    outputs,
    executor: executorOf(options, run),
    progress: progressOf(options, run),
  });
  if (files.some(isBookshelfFile)) {
    const report = await runOnBookshelf(files, flagsOf(options), start());
    tellIfUntimed(options, report.layout, run);
    tellIfIncomplete(report.layout, run);
    return isJson ? run.printJson(report) : run.print(bookshelfText(report));
  }
  const { snapshot, top } = openTop(files, options, run);
  if (run.status !== ExitStatus.fine) {
    throw new DesignError('the design has errors, so it was not placed');
  }
  const { report, findings } = await runOnDesign(snapshot, top.definition, start());
  run.tellFindings(findings);
  tellIfUntimed(options, report.layout!, run);
  tellIfIncomplete(report.layout!, run);
  return isJson ? run.printJson(report) : run.print(reportText(report, { costliest: true }));
}

function tellIfUntimed({ timingDriven }: PlaceOptions, layout: LayoutReport, run: Run): void {
  if (!timingDriven || layout.timingDriven) return;
  run.tell('note', `--timing-driven has no effect: ${layout.reasons.delay}`);
}

function tellIfIncomplete(layout: LayoutReport, run: Run): void {
  for (const fault of stepFaultsOf(layout)) {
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
