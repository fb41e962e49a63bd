import { basisOf, formatPower } from '../analysis/power/wording';
import { table } from '../analysis/text-table';
import { count, formatDelay, formatNumber } from '../analysis/wording';
import type { EncodingReport, EncodingsReport } from '../protocol/encodings';
import { powerNouns } from '../protocol/power';

/** A longer one-hot code is shown by its bit's place. */
const LONGEST_CODE = 16;

export function encodingsText(report: EncodingsReport): string[] {
  const { top, register, states, inputs, outputs, settings, onlyNextState } = report;
  const sizes = [count(states.length, 'state'), count(inputs.length, 'input')];
  if (outputs.length > 0) sizes.push(count(outputs.length, 'output'));
  const name = register === null ? top : `${top}.${register}`;
  return [
    `${name}: ${sizes.join(', ')}; library ${settings.library}`,
    ...(onlyNextState === null
      ? []
      : [`The figures are of the next-state logic alone: ${onlyNextState}.`]),
    '',
    ...figuresTable(report),
    '',
    ...codesTable(report),
  ];
}

function figuresTable({ encodings, units }: EncodingsReport): string[] {
  const scale = encodings[0].power;
  const powerHeading = scale ? `${powerNouns[scale.kind]} ${basisOf(scale)}` : 'power';
  return table('lrrrrrr', [
    ['encoding', 'bits', 'switched bits', 'cells', `area (${units.area})`, 'delay', powerHeading],
    ...encodings.map(({ encoding, bits, switchedBits, cells, area, delay, power }) => [
      encoding,
      formatNumber(bits),
      switchedBits.toFixed(3),
      formatNumber(cells),
      formatNumber(area),
      formatDelay(delay, units.delay),
      power ? formatPower(power.total, power) : 'n/a',
    ]),
  ]);
}

function codesTable({ encodings, states, reset }: EncodingsReport): string[] {
  return table(`lr${'l'.repeat(encodings.length)}`, [
    ['state', 'share of cycles', ...encodings.map(({ encoding }) => encoding)],
    ...states.map(({ name, reachable, probability }, state) => [
      name === reset ? `${name} (reset)` : name,
      reachable ? `${(100 * probability).toFixed(1)}%` : 'unreachable',
      ...encodings.map((each) => codeText(each, state)),
    ]),
  ]);
}

function codeText({ encoding, codes, bits }: EncodingReport, state: number): string {
  if (encoding !== 'one-hot' || bits <= LONGEST_CODE) return codes[state];
  return `bit ${bits - 1 - codes[state].indexOf('1')}`;
}
