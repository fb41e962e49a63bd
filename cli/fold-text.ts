import { formatFolded, formatSize, termLabel, wireLabel } from '../analysis/folding/wording';
import { table } from '../analysis/text-table';
import { count } from '../analysis/wording';
import type { FoldReport } from '../protocol/folding';

const MOST_ROWS_DRAWN = 64;
const MOST_COLUMNS_DRAWN = 48;
const LEAST_COLUMN_WIDTH = 3;
/** Names that need more characters side by side are written downwards. */
const MOST_WIDTH_OF_NAMES = 90;
const TRANSISTORS = { and: '●', or: '■' };
const CUT = '×';

export function foldText(report: FoldReport, isFolded: boolean): string[] {
  const { top, inputs, outputs, terms, transistors, rows, columns } = report;
  const parts = [
    count(inputs, 'input'),
    count(outputs, 'output'),
    count(terms, 'product term'),
    count(transistors, 'transistor'),
  ];
  const isDrawn = rows.length <= MOST_ROWS_DRAWN && columns.length <= MOST_COLUMNS_DRAWN;
  return [
    `${top}: ${parts.join(', ')}`,
    ...table('ll', [
      ['Unfolded', formatSize(report.unfolded)],
      ...(isFolded ? [['Folded', formatFolded(report)]] : []),
    ]),
    '',
    ...(isDrawn ? pictureOf(report) : ['It is too large to draw here; -o FILE.svg draws it.']),
  ];
}

/** Each column stands under the first letter of its name. A cut of a column takes a line of its own. */
function pictureOf({ rows, columns }: FoldReport): string[] {
  const tops = columns.map(({ top }) => wireLabel(top));
  const bottoms = columns.map(({ bottom }) => wireLabel(bottom));
  const margin = rows.reduce((most, { left }) => Math.max(most, termLabel(left).length), 0) + 1;
  const widths = tops.map((top, at) =>
    Math.max(top.length + 1, bottoms[at].length + 1, LEAST_COLUMN_WIDTH),
  );
  const isAcross = widths.reduce((sum, width) => sum + width, 0) <= MOST_WIDTH_OF_NAMES;
  const widthOf = (at: number): number => (isAcross ? widths[at] : LEAST_COLUMN_WIDTH);
  const across = (cells: readonly string[]): string =>
    ' '.repeat(margin + 2) + cells.map((cell, at) => cell.padEnd(widthOf(at))).join('');
  const cutsAbove = (row: number): string[] =>
    columns.some(({ cut }) => cut === row)
      ? [across(columns.map(({ cut }) => (cut === row ? CUT : '│')))]
      : [];
  const body = rows.flatMap(({ left, right, cut, transistors }, row) => {
    const before = (at: number): string => (cut === at ? `${CUT}─` : '──');
    const cells = columns.map(({ plane }, at) => {
      const crossing = transistors.includes(at) ? TRANSISTORS[plane] : '┼';
      return crossing.padEnd(widthOf(at) - 2, '─') + before(at + 1);
    });
    const track = before(0) + cells.join('');
    return [...cutsAbove(row), `${termLabel(left).padEnd(margin)}${track} ${termLabel(right)}`];
  });
  const head = (isAcross ? [tops] : downwards(tops, 'top')).map(across);
  const foot = (isAcross ? [bottoms] : downwards(bottoms, 'bottom')).map(across);
  return [...head, ...body, ...cutsAbove(rows.length), ...foot]
    .map((line) => line.trimEnd())
    .filter(Boolean);
}

/** Lines of one letter from each name, with every name touching the array at that edge. */
function downwards(names: readonly string[], edge: 'top' | 'bottom'): string[][] {
  const words = names.map((name) => [...name]);
  const length = Math.max(...words.map((word) => word.length));
  return Array.from({ length }, (_, line) =>
    words.map((word) => word[edge === 'top' ? line - length + word.length : line] ?? ''),
  );
}
