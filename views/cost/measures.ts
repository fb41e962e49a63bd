import { count, formatDelay, formatNumber, formatShare } from '../../protocol/numbers';
import { placesForThreeDigits, powerHeadings } from '../../protocol/power';
import type { Amounts, CostData, CostRow, Measure } from '../../protocol/views/cost';
import { placeText } from '../sources';

interface MeasureTraits {
  readonly title: string;
  /** Children add up to their parent, so it can be the size of a tile. */
  readonly addsUp: boolean;
  /** It is listed only where the module has any. */
  readonly isHardBlock?: boolean;
  /** The least is the worst. */
  readonly isAscending?: boolean;
  /** Without it, three digits are shown. */
  readonly decimals?: number;
  unit?(data: CostData): string;
  /** A value that stands on its own. */
  phrase(value: number, data: CostData): string;
}

/** In the order of the table's columns. */
export const measures: Readonly<Record<Measure, MeasureTraits>> = {
  area: {
    title: 'Area',
    addsUp: true,
    decimals: 2,
    unit: ({ units }) => units.area,
    phrase: (value, { units, isLuts }) =>
      isLuts ? count(value, 'LUT') : `${formatNumber(value)} ${units.area}`,
  },
  cells: { title: 'Gates', addsUp: true, decimals: 0, phrase: (value) => count(value, 'gate') },
  registers: {
    title: 'Registers',
    addsUp: true,
    decimals: 0,
    phrase: (value) => count(value, 'register'),
  },
  carries: {
    title: 'Carries',
    addsUp: true,
    isHardBlock: true,
    decimals: 0,
    phrase: (value) => count(value, 'carry', 'carries'),
  },
  blockRams: {
    title: 'RAMs',
    addsUp: true,
    isHardBlock: true,
    decimals: 0,
    phrase: (value) => count(value, 'RAM'),
  },
  multipliers: {
    title: 'Multipliers',
    addsUp: true,
    isHardBlock: true,
    decimals: 0,
    phrase: (value) => count(value, 'multiplier'),
  },
  power: {
    title: 'Power',
    addsUp: true,
    unit: ({ power }) => power?.unit ?? '',
    phrase: (value, { power }) =>
      power === undefined
        ? 'n/a'
        : `${formatFigure(value, 'power')} ${power.unit}${power.kind === 'power' ? '' : ' switched'}`,
  },
  delay: {
    title: 'Delay',
    addsUp: false,
    decimals: 3,
    unit: ({ units }) => units.delay,
    phrase: (value, { units }) => formatDelay(value, units.delay),
  },
  slack: {
    title: 'Slack',
    addsUp: false,
    isAscending: true,
    decimals: 3,
    unit: ({ units }) => units.delay,
    phrase: (value, { units }) => formatDelay(value, units.delay),
  },
};

/** The area of LUTs is their count, which stands once. */
export const measuresIn = ({ isLuts, power, rows }: CostData): Measure[] =>
  (Object.keys(measures) as Measure[]).filter((measure) => {
    if (measure === 'power') return power !== undefined;
    return measures[measure].isHardBlock
      ? Boolean(rows[0][measure])
      : !isLuts || measure !== 'cells';
  });

/** Switched capacitance is never called power. */
export const headingOf = (measure: Measure, data: CostData | undefined): string =>
  measure === 'power' && data?.power ? powerHeadings[data.power.kind] : measures[measure].title;

export function formatFigure(value: number, measure: Measure): string {
  return formatNumber(value, measures[measure].decimals ?? placesForThreeDigits(value));
}

export const isAmount = (measure: Measure): measure is keyof Amounts => measures[measure].addsUp;

/** `12 NAND2 (40%)`, where the share is of the whole module. */
export function phraseOf(row: CostRow, measure: Measure, data: CostData): string {
  const value = row[measure];
  if (value === null) return 'no path';
  const phrase = measures[measure].phrase(value, data);
  if (!isAmount(measure) || row.kind === 'module' || value === 0) return phrase;
  return `${phrase} (${formatShare(value, data.rows[0][measure])})`;
}

/** `unit: times` for an instance. */
export const titleOf = ({ name, module }: CostRow): string =>
  module === undefined ? name : `${name}: ${module}`;

/** All about a row, as lines of plain text. */
export function describeRow(row: CostRow, data: CostData): string {
  const figures = measuresIn(data).map(
    (measure) => `${headingOf(measure, data)}: ${phraseOf(row, measure, data)}`,
  );
  return [titleOf(row), placeText(row), ...figures].join('\n');
}

/** On a path that misses its clock; without a clock, on the longest path. */
export const isCritical = ({ slack }: CostRow, { isClocked }: CostData): boolean =>
  slack !== null && (isClocked ? slack < 0 : slack <= 0);
