import { count, formatDelay, formatNumber } from '../analysis/wording';
import type { Report } from '../protocol/report';
import { table } from './table';

const mostRows = 10;

export function reportText(report: Report, { costliest }: { costliest: boolean }): string[] {
  const { top, partial, settings, notes = [] } = report;
  const sections = [
    [`${top}${partial ? ' (partial)' : ''}, in the library ${settings.library}`, ...totals(report)],
    section('Cells', 'lr', ['Type', 'Count'], cellRows(report)),
    section('Instances', 'llrr', ['Path', 'Module', 'Gates', 'Area'], instanceRows(report)),
    section('Memories', 'lrrr', ['Path', 'Words × width', 'Reads', 'Writes'], memoryRows(report)),
    section(
      'Costliest statements',
      'lrrrl',
      ['Line', 'Gates', 'Area', 'Arrival', 'Drives'],
      costliest ? statementRows(report) : [],
    ),
    notes,
  ];
  return sections
    .filter((lines) => lines.length > 0)
    .flatMap((lines, index) => (index === 0 ? lines : ['', ...lines]));
}

const indent = (line: string): string => `  ${line}`;

function section(title: string, alignment: string, head: string[], rows: string[][]): string[] {
  return rows.length === 0 ? [] : [title, ...table(alignment, [head, ...rows]).map(indent)];
}

function totals({ totals, units, reasons }: Report): string[] {
  const { literals, aig, cells, rent } = totals;
  return table('ll', [
    ['Inputs', formatNumber(totals.inputs)],
    ['Outputs', formatNumber(totals.outputs)],
    ['Registers', formatNumber(totals.registers)],
    ['Latches', formatNumber(totals.latches)],
    [
      'Literals',
      `${formatNumber(literals.written)} written, ${formatNumber(literals.factored)} factored`,
    ],
    ['AIG', `${count(aig.nodes, 'node')}, ${count(aig.levels, 'level')}`],
    ['Gates', formatNumber(cells.count)],
    ['Area', `${formatNumber(cells.area)} ${units.area}`],
    ['Delay', formatDelay(totals.delay, units.delay)],
    ['Rent exponent', rent === null ? `n/a (${reasons.rent})` : rent.exponent.toFixed(2)],
  ]).map(indent);
}

function cellRows({ totals }: Report): string[][] {
  return Object.entries(totals.cells.byType).map(([name, amount]) => [name, formatNumber(amount)]);
}

/** The largest few; the JSON has them all. */
function largest<Row extends { area: number; cells: number }>(rows: readonly Row[]): Row[] {
  return rows
    .toSorted((first, second) => second.area - first.area || second.cells - first.cells)
    .slice(0, mostRows);
}

function instanceRows({ instances }: Report): string[][] {
  const rows = largest(instances).map(({ path, module, cells, area }) => [
    path,
    module,
    formatNumber(cells),
    formatNumber(area),
  ]);
  const more = instances.length - rows.length;
  return more === 0 ? rows : [...rows, [`and ${formatNumber(more)} more`, '', '', '']];
}

function memoryRows({ memories }: Report): string[][] {
  return memories.map(({ path, words, width, readPorts, writePorts }) => [
    path,
    `${formatNumber(words)} × ${width}`,
    String(readPorts),
    String(writePorts),
  ]);
}

function statementRows({ statements, units }: Report): string[][] {
  return largest(statements.filter(({ cells }) => cells > 0)).map((statement) => [
    `${statement.file.split('/').at(-1)}:${statement.line}`,
    formatNumber(statement.cells),
    formatNumber(statement.area),
    statement.arrival === null ? '' : formatDelay(statement.arrival, units.delay),
    statement.targets.slice(0, 3).join(', ') + (statement.targets.length > 3 ? ', …' : ''),
  ]);
}
