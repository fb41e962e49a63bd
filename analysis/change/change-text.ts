import type { Library } from '../../engine/library/library';
import type { ChangeCost, ChangeVerdict } from '../../protocol/change';
import { counterexampleLines } from '../equivalence/counterexample-text';
import { count, formatDelay, formatGates, formatNumber } from '../wording';
import type { Estimate } from './comparison';

export const verdictTexts: Readonly<Record<ChangeVerdict, string>> = {
  same: 'same function',
  changed: 'function changed',
  'ports-changed': 'ports changed',
  new: 'new module',
  undecided: 'not decided',
};

/** The sign is that of the figure as shown, so what rounds to nothing has none. */
function signed(value: number, format: (size: number) => string): string {
  const text = format(Math.abs(value));
  return (text === format(0) ? '±' : value > 0 ? '+' : '−') + text;
}

/** `+14 gates, −0.08 ns` */
export function costText({ cells, delay, partial }: ChangeCost, library: Library): string {
  const gates = signed(cells, (size) => formatGates(size, library));
  const time = signed(delay, (size) => formatDelay(size, library.units.delay));
  return `${gates}, ${time}${partial ? ' (partial)' : ''}`;
}

/** A line for each figure, then the verdict and what bears it out. */
export function changeLines(change: Estimate, library: Library): string[] {
  const { cost, verdict, reason, counterexample, notes } = change;
  const example =
    counterexample &&
    counterexampleLines(counterexample, ['the earlier version', 'the present one']);
  return [
    ...(cost === null ? [] : costLines(cost, library)),
    ...(verdict === undefined
      ? []
      : [verdictTexts[verdict] + (reason === null ? '' : `: ${reason}`)]),
    ...[...(example ?? []), ...notes].map((line) => `  ${line}`),
  ];
}

function costLines(cost: ChangeCost, library: Library): string[] {
  const { units, lutInputs } = library;
  const line = (key: keyof ChangeCost['before'], format: (size: number) => string): string =>
    `${signed(cost[key], format)} (≈ ${format(cost.before[key])} → ${format(cost.after[key])})`;
  return [
    line('cells', (size) => formatGates(size, library)),
    ...(lutInputs === undefined
      ? [line('area', (size) => `${formatNumber(size)} ${units.area}`)]
      : []),
    line('delay', (size) => formatDelay(size, units.delay)),
    ...(cost.registers === 0 ? [] : [line('registers', (size) => count(size, 'register'))]),
    ...(cost.partial ? ['partial: the figures leave out some of the text'] : []),
  ];
}
