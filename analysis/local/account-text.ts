import { formatNumber } from '../wording';
import { type Account, listOf, type PartAccount, type Table } from './account';
import type { Excerpt } from './explain-site';

/** Longer cells push the rest of their own row along, and leave the other rows alone. */
const WIDEST_COLUMN = 48;

/** The lines of an account as plain text. */
export function accountText({ signal, parts }: Account): string[] {
  const blocks = [
    signal === undefined ? [] : [`${signal.name}: ${signal.facts.join(', ')}`],
    ...parts.items.flatMap(partBlocks),
    omission(parts),
  ].filter((block) => block.length > 0);
  return blocks.flatMap((block, index) => (index === 0 ? block : ['', ...block]));
}

function partBlocks({ code, notes, tables }: PartAccount): string[][] {
  return [[code, ...notes], ...tables.map(tableLines)];
}

function tableLines({ headings, rows }: Table): string[] {
  const cells = [headings, ...rows.items.map((row) => row.map((cell) => listOf(cell, String)))];
  const widths = headings.map((_, column) =>
    cells.reduce((widest, row) => Math.min(WIDEST_COLUMN, Math.max(widest, row[column].length)), 0),
  );
  const lines = cells.map((row) => row.map((cell, column) => cell.padEnd(widths[column])));
  return [...lines.map((row) => row.join('   ').trimEnd()), ...omission(rows)];
}

/** The line that ends a list which was cut short, if it was. */
export function omission({ omitted }: Excerpt<unknown>): string[] {
  return omitted > 0 ? [`… and ${formatNumber(omitted)} more`] : [];
}
