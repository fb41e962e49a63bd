import { InvalidArgumentError } from 'commander';
import { formatMeasure, type Measure, measureNames } from '../analysis/figures/measures';
import { figuresOf } from '../analysis/figures/module-figures';
import { RefinementCache } from '../analysis/figures/refinement';
import { splitAssignment } from '../analysis/projects/configuration';
import { table } from '../analysis/text-table';
import { sweep } from '../analysis/what-if/sweep';
import { changeText, errorText, measuresToShow, unitsOf } from '../analysis/what-if/sweep-text';
import { type Axes, splitValues } from '../analysis/what-if/values';
import type { Sweep, SweepRow } from '../protocol/what-if';
import { ExitStatus } from './exit-status';
import { executorOf, openTop } from './open-design';
import type { ReportOptions } from './reporter';
import type { Run } from './run';

/** A sweep that lasts this long tells which row it is at. */
const longMilliseconds = 2000;

/** Reads one `--sweep`. A name that comes again adds its values. */
export function addAxis(text: string, earlier?: Axes): Axes {
  const [name, list = ''] = splitAssignment(text);
  const values = splitValues(list);
  if (values.length === 0) throw new InvalidArgumentError('Expected NAME=VALUE,VALUE.');
  return new Map(earlier).set(name, [...new Set([...(earlier?.get(name) ?? []), ...values])]);
}

export async function printSweep(
  files: readonly string[],
  axes: Axes,
  options: ReportOptions,
  run: Run,
): Promise<void> {
  const { snapshot, top } = openTop(files, options, run);
  const executor = executorOf(options, run);
  const cache = new RefinementCache();
  const start = performance.now();
  const result = await sweep(snapshot, top.definition, axes, {
    figuresOf: (varied, definition) => figuresOf(varied, definition, executor, cache),
    showProgress(text) {
      if (performance.now() - start > longMilliseconds) run.tell('note', `synthesizing ${text}`);
    },
  });
  if (options.format === 'json') run.printJson(result);
  else run.print(sweepTable(result));
  if ([result.present, ...result.rows].some(({ error }) => error !== null))
    run.status = ExitStatus.faulty;
}

/** A row that failed has its reason in place of its figures. */
function sweepTable(sweep: Sweep): string[] {
  const { top, settings, present } = sweep;
  const rows = [present, ...sweep.rows];
  const names = Object.keys(present.parameters);
  const measures = measuresToShow(sweep);
  const values = table('l'.repeat(names.length), [
    names,
    ...rows.map(({ parameters }) => names.map((name) => parameters[name] ?? '?')),
  ]);
  const [heading, ...figures] = table('rr'.repeat(measures.length), [
    measures.flatMap((measure) => [measureNames[measure], '']),
    ...rows.map((row) => measures.flatMap((measure) => cellsOf(sweep, row, measure))),
  ]);
  const outcomes = rows.map(({ error, partial }, index) =>
    error === null ? figures[index] + (partial ? '  partial' : '') : `error: ${errorText(error)}`,
  );
  return [
    `${top}: library ${settings.library}, effort ${settings.effort}, goal ${settings.goal}`,
    '',
    ...table(
      'lll',
      [heading, ...outcomes].map((text, line) => [line === 1 ? 'present' : '', values[line], text]),
    ),
  ];
}

function cellsOf(sweep: Sweep, row: SweepRow, measure: Measure): string[] {
  if (row.figures === null) return ['', ''];
  return [
    formatMeasure(measure, row.figures[measure]!, unitsOf(sweep)),
    changeText(sweep, row, measure),
  ];
}
