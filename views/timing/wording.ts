import { count, formatDelay } from '../../protocol/numbers';
import type { SlackBar, TimingGroup, TimingPath, TimingStep } from '../../protocol/views/timing';

export const timeText = (time: number, unit: string): string =>
  formatDelay(time, unit).replace('-', '−');

/** For a column, whose decimal points line up. */
export const timeFigure = (time: number, unit: string): string =>
  time.toFixed(unit === 'levels' ? 0 : 3).replace('-', '−');

export const endpointsIn = (bars: readonly SlackBar[]): number =>
  bars.reduce((sum, bar) => sum + bar.count, 0);

export const isLateBar = ({ from }: SlackBar): boolean => from < 0;

export function summaryOf(group: TimingGroup, unit: string): string {
  const endpoints = count(endpointsIn(group.bars), 'endpoint');
  const period = timeText(group.period, unit);
  if (group.clock === null) return `Longest path ${period} · ${endpoints}`;
  const late = group.lateEnds === 0 ? 'none' : group.lateEnds.toLocaleString('en');
  return `Period ${period} · worst slack ${timeText(group.slack, unit)} · ${late} of ${endpoints} late`;
}

export function barText(bar: SlackBar, unit: string): string {
  const endpoints = count(bar.count, isLateBar(bar) ? 'late endpoint' : 'endpoint');
  const range =
    unit === 'levels' && bar.to - bar.from === 1
      ? timeText(bar.from, unit)
      : `${timeText(bar.from, unit)} to under ${timeText(bar.to, unit)}`;
  return `${endpoints} with a slack of ${range}`;
}

export function subjectOf({ kind, name, instance }: TimingStep): string {
  if (kind === 'logic') return instance === '' ? name : `${instance}: ${name}`;
  return `${kind === 'setup' ? 'set-up of' : kind} ${name}`;
}

export function verdictOn(path: TimingPath, unit: string): string {
  const { arrival, required, setup, launchedBy, sensitizable } = path;
  const arrives = `It arrives at ${timeText(arrival, unit)}`;
  const needs = setup === 0 ? '' : `, with ${timeText(setup, unit)} of set-up to follow`;
  const times =
    launchedBy === undefined
      ? `${arrives}${needs}.`
      : `${arrives} after the edge of ${launchedBy}, and is required at ${timeText(required, unit)}.`;
  return sensitizable === false
    ? `${times} It cannot be statically sensitized, so the true delay may be less.`
    : times;
}
