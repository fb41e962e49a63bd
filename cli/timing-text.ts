import { table } from '../analysis/text-table';
import { formatDelay, formatNumber } from '../analysis/wording';
import type { PathReport, PathStepReport, Report } from '../protocol/report';

const mostSteps = 40;
const mostCells = 4;

/** The slack of each clock, and the path of the least slack or else the longest, and an FPGA's slowest clocked one. */
export function timingSections({ timing, layout, fabric, units, target }: Report): string[][] {
  if (timing === undefined) return [];
  const routed = fabric?.routing?.path;
  const time = (value: number): string => formatDelay(value, routed ? 'ns' : units.delay);
  const clocks = timing.clocks.map(({ name, period, slack, lateEnds }) => [
    name,
    time(period),
    slack === null ? 'n/a (no paths)' : time(slack),
    formatNumber(lateEnds),
  ]);
  const tightest = timing.clocks.find(({ slack }) => slack !== null && slack === timing.slack);
  const path = routed ?? layout?.path ?? tightest?.path ?? timing.path;
  const title = `Critical path${routed ? ' with routes' : layout?.path ? ' with wires' : ''}`;
  const limit = timing.frequencyPath;
  const isAnother = limit && (limit.from !== path?.from || limit.to !== path.to);
  const section = (heading: string, shown: PathReport): string[] => [
    `${heading}, from ${shown.from} to ${shown.to}`,
    ...pathLines(shown, time).map(indent),
    ...(target ? [] : [indent(verdicts[`${shown.sensitizable}`])]),
  ];
  const clockTable = table('lrrr', [['Name', 'Period', 'Slack', 'Late ends'], ...clocks]);
  return [
    clocks.length === 0 ? [] : ['Clocks', ...clockTable.map(indent)],
    path === null ? [] : section(title, path),
    isAnother ? section('Path that bounds the frequency', limit) : [],
  ];
}

const indent = (line: string): string => `  ${line}`;

function pathLines(path: PathReport, time: (value: number) => string): string[] {
  const rows = path.steps.map((step) => [
    `${step.file.split('/').at(-1)}:${step.line}`,
    time(step.delay),
    time(step.arrival),
    subjectOf(step),
    cellsOf(step),
  ]);
  const hidden = rows.length - mostSteps;
  if (hidden > 1)
    rows.splice(mostSteps / 2, hidden, [`${formatNumber(hidden)} more`, '', '', '', '']);
  const required = path.required === undefined ? '' : `, and is required at ${time(path.required)}`;
  return [
    ...table('lrrll', [['Line', 'Delay', 'Time', 'Through', 'Cells'], ...rows]),
    ...(path.setup === 0 && required === ''
      ? []
      : [`It arrives at ${time(path.arrival)}${required}.`]),
  ];
}

const verdicts = {
  true: 'It can be sensitized.',
  false: 'It cannot be statically sensitized, so the true delay may be less.',
  null: 'Whether it can be sensitized was not decided.',
};

function subjectOf({ kind, name, instance }: PathStepReport): string {
  if (kind === 'logic') return instance === '' ? name : `${instance}: ${name}`;
  return `${kind === 'setup' ? 'set-up of' : kind} ${name}`;
}

function cellsOf({ cells }: PathStepReport): string {
  const types = cells.slice(0, mostCells).map(({ type }) => type);
  return (
    types.join(' ') + (cells.length > mostCells ? ` and ${cells.length - mostCells} more` : '')
  );
}
