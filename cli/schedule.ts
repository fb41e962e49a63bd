import { extname } from 'node:path';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { DesignError, InputError } from '../analysis/errors';
import { nameOfFile, refuseInputs, writeFile } from '../analysis/files';
import { listedInputsOf } from '../analysis/netlists';
import {
  type ByUnit,
  type ScheduleSettings,
  SCHEDULING_METHODS,
  UNIT_TYPES,
} from '../analysis/schedule/options';
import { table } from '../analysis/text-table';
import { designCommand, type DesignOptions, wholeNumber } from './design';
import { ExitStatus } from './exit-status';
import { addFormatOption } from './format-option';
import { executorOf, openTop } from './open-design';
import type { Run } from './run';

interface ScheduleFlags extends DesignOptions, ScheduleSettings {
  readonly format: 'text' | 'json';
  readonly output?: string;
}

const MOST_STEPS = 10_000;
const MOST_CYCLES = 64;

export function addSchedule(program: Command, run: Run): void {
  const method = new Option('--method <name>', 'how steps are chosen (default: list)');
  const description = "spread a module's arithmetic over cycles, on shared units";
  addFormatOption(designCommand(program, 'schedule', description), ['text', 'json'])
    .addOption(method.choices(SCHEDULING_METHODS))
    .option(
      '--units <type=count,…>',
      `the most units of ${UNIT_TYPES.join(', ')}; may repeat`,
      byUnit(0, MOST_STEPS),
    )
    .option('--latency <cycles>', 'the most cycles', wholeNumber(1, MOST_STEPS))
    .option(
      '--cycles <type=count,…>',
      'the cycles that an operation takes; may repeat (default: 1)',
      byUnit(1, MOST_CYCLES),
    )
    .option('--no-areas', 'synthesize nothing, and leave out the trade between area and cycles')
    .option('-o, --output <file>', 'the multi-cycle Verilog to write')
    .action((files: string[], options: ScheduleFlags) => runSchedule(files, options, run));
}

function byUnit(least: number, most: number): (text: string, earlier?: ByUnit) => ByUnit {
  return (text, earlier) => {
    const entries = text.split(',').map((entry) => {
      const [, type, amount] = /^\s*(\w+)=(.*)$/.exec(entry) ?? [];
      if (UNIT_TYPES.some((known) => known === type))
        return [type, wholeNumber(least, most)(amount)];
      throw new InvalidArgumentError(
        `Expected TYPE=COUNT, for the types ${UNIT_TYPES.join(', ')}.`,
      );
    });
    return { ...earlier, ...Object.fromEntries(entries) };
  };
}

async function runSchedule(files: string[], options: ScheduleFlags, run: Run): Promise<void> {
  const { output } = options;
  if (output !== undefined && !/^\.s?v$/i.test(extname(output))) {
    throw new InputError(`cannot write '${nameOfFile(output)}': its extension is not .v or .sv`);
  }
  const { snapshot, top } = openTop(files, { ...options, skipPower: true }, run);
  if (output !== undefined) refuseInputs(output, [...files, ...listedInputsOf(snapshot)]);
  if (run.status !== ExitStatus.fine) {
    throw new DesignError('the design has errors, so it was not scheduled');
  }
  const { scheduleModule } = await import('../analysis/schedule/schedule');
  const { scheduleSummary, scheduleTables } = await import('../analysis/schedule/tables');
  const { report, verilog } = await scheduleModule(
    snapshot,
    top,
    options,
    executorOf(options, run),
  );
  if (output !== undefined) writeFile(output, verilog);
  if (options.format === 'json') return run.printJson(report);
  run.print([
    `${report.top}: ${scheduleSummary(report)}`,
    ...scheduleTables(report).flatMap(({ alignment, rows }) => ['', ...table(alignment, rows)]),
    ...(report.notes.length > 0 ? ['', ...report.notes] : []),
  ]);
}
