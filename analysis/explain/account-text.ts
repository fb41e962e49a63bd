import { table } from '../text-table';
import { count } from '../wording';
import { type Account, type Block, listOf, omission, type PartAccount, type Table } from './layout';

/** Whole words, to at most 52 characters; or one word that is longer. */
const CELL_LINE = /\S(?:.{0,50}\S)?(?=\s|$)|\S+/g;

const LONGEST_CELL = 300;

/** The lines of an account as plain text. */
export function accountText({
  signal,
  memory = [],
  linear = [],
  machine = [],
  parts,
}: Account): string[] {
  const blocks = [
    signal === undefined ? [] : [`${signal.name}: ${signal.facts.join(', ')}`],
    [...memory, ...linear].map(({ text, link }) => (link ? `${text} (${link.label})` : text)),
    ...machine.map(blockLines),
    ...parts.items.flatMap(partBlocks),
    omission(parts),
  ].filter((block) => block.length > 0);
  return blocks.flatMap((block, index) => (index === 0 ? block : ['', ...block]));
}

function partBlocks({ code, notes, tables, sections = [] }: PartAccount): string[][] {
  return [
    [code, ...notes],
    ...tables.map(tableLines),
    ...sections.flatMap(({ title, blocks }) => [
      [title, '-'.repeat(title.length)],
      ...blocks.map(blockLines),
    ]),
  ];
}

function blockLines(block: Block): string[] {
  if (typeof block === 'string') return [block];
  return 'code' in block ? [`  ${block.code}`] : tableLines(block);
}

function tableLines({ headings, rows }: Table): string[] {
  const cells = rows.items.map((row) => row.map((cell) => listOf(cell, shortened)));
  const lines = [headings, ...cells].flatMap(wrapRow);
  return [...table('l'.repeat(headings.length), lines, '   '), ...omission(rows)];
}

export function shortened(code: string): string {
  if (code.length <= LONGEST_CELL) return code;
  const end = Math.max(LONGEST_CELL / 2, code.lastIndexOf(' ', LONGEST_CELL));
  return `${code.slice(0, end)} … and ${count(code.length - end, 'more character')}`;
}

/** A long cell goes on, indented, in the lines below. */
function wrapRow(cells: readonly string[]): string[][] {
  const wrapped = cells.map((cell) => cell.match(CELL_LINE) ?? []);
  const height = Math.max(...wrapped.map((lines) => lines.length));
  return Array.from({ length: height }, (_, line) =>
    wrapped.map((lines) => (line === 0 ? '' : '  ') + (lines[line] ?? '')),
  );
}
