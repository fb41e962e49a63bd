import { basisOf, formatMethod, formatPower, formatPowerParts } from '../analysis/power/wording';
import { table } from '../analysis/text-table';
import {
  count,
  formatDelay,
  formatDonath,
  formatNumber,
  formatParameters,
} from '../analysis/wording';
import { powerHeadings, powerNouns } from '../protocol/power';
import type { Cost, MemoryReport, Report } from '../protocol/report';
import { bufferPlanSection } from './buffer-plan-text';
import { buffersSection } from './buffers-text';
import { fabricSection } from './fabric-text';
import { layoutSection, wireSection } from './layout-text';
import { remappingSection } from './remapping-text';
import {
  instanceTable,
  resourceRows,
  statementTable,
  targetText,
  whyNoBlockRams,
} from './resource-text';
import { lineText, subjectText } from './statement-text';
import { timingSections } from './timing-text';

const mostRows = 10;
const mostInstances = 24;

export function reportText(report: Report, { costliest }: { costliest: boolean }): string[] {
  const { top, partial, settings, notes = [] } = report;
  const { luts } = report.totals;
  const cells = luts === null ? `the library ${settings.library}` : `LUTs of ${luts.k} inputs`;
  const technology = report.target ? `on ${targetText(report.target)}` : `in ${cells}`;
  const costSection = luts === null ? section : lutSection;
  const power = report.totals.power ? [powerHeadings[report.totals.power.kind]] : [];
  const ofPower = 'r'.repeat(power.length);
  const sections = [
    [`${top}${partial ? ' (partial)' : ''}, ${technology}`, ...totals(report)],
    layoutSection(report),
    fabricSection(report),
    remappingSection(report),
    buffersSection(report),
    bufferPlanSection(report),
    section('Cells', 'lr', ['Type', 'Count'], cellRows(report)),
    report.target
      ? section('Instances', ...instanceTable(report, mostInstances))
      : costSection(
          'Instances',
          `llrrrr${ofPower}`,
          ['Path', 'Module', 'Gates', 'Area', 'Own gates', 'Own area', ...power],
          instanceRows(report),
        ),
    [
      ...section(
        'Memories',
        'lrrrl',
        ['Path', 'Words × width', 'Reads', 'Writes', 'Built as'],
        memoryRows(report),
      ),
      ...whyNoBlockRams(report).map(indent),
    ],
    report.target
      ? section('Costliest statements', ...statementTable(report, costliest ? mostRows : 0))
      : costSection(
          'Costliest statements',
          `lrrr${ofPower}l`,
          ['Line', 'Gates', 'Area', 'Arrival', ...power, 'Header, or what it drives'],
          costliest ? statementRows(report) : [],
        ),
    wireSection(report),
    ...timingSections(report),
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

/** Leaves out the areas, which are the counts. */
function lutSection(title: string, alignment: string, head: string[], rows: string[][]): string[] {
  const kept = (row: string[]): string[] => row.filter((_, column) => !/area/i.test(head[column]));
  const headings = kept(head).map((heading) => heading.replace(/gates/i, 'LUTs'));
  return section(title, kept([...alignment]).join(''), headings, rows.map(kept));
}

function totals(report: Report): string[] {
  const { totals, units, reasons, configuration, parameters } = report;
  const { literals, aig, cells, luts, rent } = totals;
  return table('ll', [
    ...(configuration === undefined ? [] : [['Configuration', configuration]]),
    ...(parameters === undefined ? [] : [['Parameters', formatParameters(parameters)]]),
    ['Inputs', formatNumber(totals.inputs)],
    ['Outputs', formatNumber(totals.outputs)],
    ['Registers', formatNumber(totals.registers)],
    ['Latches', formatNumber(totals.latches)],
    [
      'Literals',
      `${formatNumber(literals.written)} written, ${formatNumber(literals.factored)} factored`,
    ],
    ['AIG', `${count(aig.nodes, 'node')}, ${count(aig.levels, 'level')}`],
    ...(luts === null
      ? [
          ['Gates', formatNumber(cells.count)],
          ['Area', `${formatNumber(cells.area)} ${units.area}`],
        ]
      : totals.resources
        ? resourceRows(report, totals.resources)
        : [['LUTs', `${formatNumber(luts.count)}, logic only`]]),
    ['Delay', formatDelay(totals.delay, units.delay)],
    ...powerRows(report),
    [
      'Rent exponent',
      rent === null
        ? `n/a (${reasons.rent})`
        : `${rent.exponent.toFixed(2)} (R² ${rent.fit.toFixed(3)})`,
    ],
    ...(rent === null ? [] : [['Donath wirelength', formatDonath(rent.donath)]]),
  ]).map(indent);
}

function powerRows({ totals: { power }, reasons }: Report): string[][] {
  if (power === null) return [['Power', `n/a (${reasons.power})`]];
  const label = power.kind === 'power' ? '' : `${powerNouns[power.kind]} `;
  const total = `${formatPower(power.total, power)} ${basisOf(power)}`;
  return [
    ['Power', `${label}${total} (${formatPowerParts(power)})`],
    ['Activities', formatMethod(power)],
  ];
}

/** One column, or none where there is no figure. */
const powerColumn = (share: number | undefined, { power }: Report['totals']): string[] =>
  power === null ? [] : [formatPower(share!, power)];

function cellRows({ totals }: Report): string[][] {
  return Object.entries({ ...totals.cells.byType, ...totals.hardBlocks }).map(([name, amount]) => [
    name,
    formatNumber(amount),
  ]);
}

/** The largest few; the JSON has them all. */
function largest<Row extends Cost>(rows: readonly Row[], most: number): Row[] {
  return rows
    .toSorted((first, second) => second.area - first.area || second.cells - first.cells)
    .slice(0, most);
}

/** The top comes first, and one row stands for the smallest, so that the own costs add up. */
function instanceRows({ top, totals, own, instances }: Report): string[][] {
  if (instances.length === 0) return [];
  const columns = ({ cells, area }: Cost): string[] => [formatNumber(cells), formatNumber(area)];
  const { count: cells, area } = totals.cells;
  const shown = new Set(largest(instances, mostInstances));
  const whole = { path: '(top)', module: top, cells, area, power: totals.power?.total, own };
  const rows = [whole, ...shown].map((each) => [
    each.path,
    each.module,
    ...columns(each),
    ...columns(each.own),
    ...powerColumn(each.power, totals),
  ]);
  const rest = instances.filter((instance) => !shown.has(instance));
  if (rest.length === 0) return rows;
  const sum = (key: 'cells' | 'area'): number =>
    rest.reduce((total, each) => total + each.own[key], 0);
  const more = `and ${formatNumber(rest.length)} more`;
  const ownColumns = columns({ cells: sum('cells'), area: sum('area') });
  return [...rows, [more, '', '', '', ...ownColumns, ...(totals.power ? [''] : [])]];
}

function memoryRows({ memories }: Report): string[][] {
  return memories.map((memory) => [
    memory.path,
    `${formatNumber(memory.words)} × ${memory.width}`,
    String(memory.readPorts),
    String(memory.writePorts),
    builtAsText(memory),
  ]);
}

function builtAsText({ builtAs, blocks, words, width, writePorts }: MemoryReport): string {
  if (builtAs === 'block') return `a black box of ${count(words * width, 'bit')}`;
  if (builtAs === 'registers') return writePorts === 0 ? 'logic' : 'registers';
  const kind = { blockRam: 'block RAM', lutRam: 'LUT RAM', logic: 'logic', nothing: 'nothing' }[
    builtAs
  ];
  return blocks ? `${kind}, ${formatNumber(blocks.count)} × ${blocks.primitive}` : kind;
}

function statementRows({ statements, units, totals }: Report): string[][] {
  return largest(
    statements.filter(({ cells }) => cells > 0),
    mostRows,
  ).map((statement) => [
    lineText(statement),
    formatNumber(statement.cells),
    formatNumber(statement.area),
    statement.arrival === null ? '' : formatDelay(statement.arrival, units.delay),
    ...powerColumn(statement.power, totals),
    subjectText(statement),
  ]);
}
