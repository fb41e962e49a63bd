import type { Core, Rectangle } from '../../../engine/layout/problem';
import { FindingError } from '../../findings/catalogue';
import { limits, pastLimit } from '../../limits';
import type { SourceFile, Span } from '../../source';
import type { Words } from '../words';
import { bookshelfWords, checkCount, readCounts } from './bookshelf-words';

/** A run of sites. */
interface Subrow {
  readonly span: Span;
  readonly left: number;
  readonly bottom: number;
  readonly height: number;
  readonly spacing: number;
  readonly sites: number;
}

const ROUNDING = 1e-4;

/** The box round the rows of an `.scl`, with blockages where it has no sites. Throws a `FindingError`. */
export function readRows(source: SourceFile): Core {
  const words = bookshelfWords(source);
  const counts = readCounts(words, ['NUMROWS']);
  const rows: Subrow[][] = [];
  do rows.push(readRow(words));
  while (!words.isAtEnd);
  checkCount(counts, 'NUMROWS', rows.length, 'rows');
  return coreAround(rows.flat());
}

function readRow(words: Words): Subrow[] {
  const { span } = words;
  if (!words.skip('COREROW')) words.expected("'CoreRow'");
  if (words.is('VERTICAL')) words.refuse('unsupported', 'Rows must be horizontal');
  words.skipLine();
  const figures = new Map<string, number>();
  const runs: { left: number; sites: number }[] = [];
  while (!words.skip('END')) {
    if (words.isAtEnd) words.expected("'End'");
    const key = words.take().toUpperCase();
    words.expect(':');
    if (key === 'SUBROWORIGIN') {
      const left = words.number('x');
      if (!words.skip('NUMSITES')) words.expected("'NumSites'");
      words.expect(':');
      if (!Number.isInteger(Number(words.text))) words.expected('a whole number of sites');
      runs.push({ left, sites: words.positive('the number of sites') });
    } else if (key === 'COORDINATE') figures.set(key, words.number('y'));
    else if (/^(?:HEIGHT|SITEWIDTH|SITESPACING)$/.test(key))
      figures.set(key, words.positive('a length'));
    else words.take();
  }
  const [bottom, height] = [figures.get('COORDINATE'), figures.get('HEIGHT')];
  const spacing = figures.get('SITESPACING') ?? figures.get('SITEWIDTH');
  if (bottom === undefined || height === undefined || spacing === undefined || runs.length === 0) {
    const message = 'A row needs a Coordinate, a Height, a Sitespacing and a SubrowOrigin';
    throw new FindingError('invalid', span, message);
  }
  return runs.map((run) => ({ ...run, span, bottom, height, spacing }));
}

function coreAround(subrows: readonly Subrow[]): Core {
  const [{ height: rowHeight, spacing: siteWidth }] = subrows;
  const left = subrows.reduce((least, row) => Math.min(least, row.left), Infinity);
  const bottom = subrows.reduce((least, row) => Math.min(least, row.bottom), Infinity);
  const runs: [first: number, end: number][][] = [];
  let sites = 0;
  for (const subrow of subrows) {
    const steps = [(subrow.left - left) / siteWidth, (subrow.bottom - bottom) / rowHeight];
    const isOnGrid = steps.every((step) => Math.abs(step - Math.round(step)) < ROUNDING);
    if (subrow.height !== rowHeight || subrow.spacing !== siteWidth || !isOnGrid) {
      const message =
        'All rows must have the height and the sites of the first, and lie on one grid';
      throw new FindingError('unsupported', subrow.span, message);
    }
    const [first, row] = steps.map(Math.round);
    if (row >= limits.coreRows) {
      throw new FindingError('limit', subrow.span, pastLimit('coreRows', 'The row lies too high'));
    }
    (runs[row] ??= []).push([first, first + subrow.sites]);
    sites = Math.max(sites, first + subrow.sites);
  }
  const blockages = Array.from(runs, (ofRow = [], row) =>
    gapsBetween(ofRow, sites).map(([first, end]): Rectangle => ({
      left: left + first * siteWidth,
      right: left + end * siteWidth,
      bottom: bottom + row * rowHeight,
      top: bottom + (row + 1) * rowHeight,
    })),
  ).flat();
  return { left, bottom, rows: runs.length, rowHeight, sites, siteWidth, blockages };
}

/** What some runs of sites leave of a row. */
export function gapsBetween(
  runs: readonly (readonly [number, number])[],
  sites: number,
): [first: number, end: number][] {
  const gaps: [number, number][] = [];
  let reached = 0;
  for (const [first, end] of runs.toSorted((one, other) => one[0] - other[0])) {
    if (first > reached) gaps.push([reached, first]);
    reached = Math.max(reached, end);
  }
  return reached < sites ? [...gaps, [reached, sites]] : gaps;
}
