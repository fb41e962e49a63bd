import { operandsOf } from '../../engine/boolean/formula';
import { MOST_NPN_INPUTS } from '../../engine/boolean/npn';
import type { Library } from '../../engine/library/library';
import type { Statement } from '../../language/design';
import type { LogicSite } from '../../language/logic-site';
import { factor } from '../../language/refactorings/factor';
import { lineOf, textOf } from '../../language/source';
import type { Figures } from '../figures/figures';
import { isSettled } from '../figures/module-figures';
import { describeFreeReason } from '../figures/why-free';
import {
  count,
  formatArea,
  formatDelay,
  formatGates,
  formatLiterals,
  formatNumber,
  markOf,
} from '../wording';
import {
  describeSite,
  type Detail,
  type Excerpt,
  excerptOf,
  type SiteDescription,
} from './explain-site';
import { whyNoFix } from '../local/fixes';
import { cellTableOf } from './site-cells';
import type { Part, Subject } from './subject';

/** All that the hover and `cokernel explain` say about a subject, in words, with no markup. */
export interface Account {
  readonly signal?: { readonly name: string; readonly facts: readonly string[] };
  readonly parts: Excerpt<PartAccount>;
}

export interface PartAccount {
  /** The factored function, or else the start of the statement. */
  readonly code: string;
  /** Sentences: where it is and how large, what it costs, what was not found. */
  readonly notes: readonly string[];
  readonly tables: readonly Table[];
}

export interface Table {
  readonly headings: readonly string[];
  /** Each cell lists pieces of code. */
  readonly rows: Excerpt<readonly Excerpt<string>[]>;
}

/** A sentence on what a statement costs. */
export type CostWording = (statement: Statement) => string;

/**
 * `figures` may be the reason why there are none, or their wording. Without any, costs are left out, and without
 * a library, its cells.
 */
export function accountOf(
  subject: Subject,
  detail: Detail,
  figures?: Figures | string | CostWording,
  library?: Library,
): Account {
  return {
    signal: subject.signal && { name: subject.signal.name, facts: signalFacts(subject) },
    parts: excerptOf(subject.parts, detail.mostItems, (part) =>
      partAccount(part, detail, figures, library),
    ),
  };
}

function signalFacts({ module, signal }: Subject): string[] {
  if (signal === undefined) return [];
  const { name, bits, inferred } = signal.declared;
  const ports = module.netlist.ports.filter((port) => port.name === name);
  const width = count(bits.length, 'bit');
  return [
    ...ports.map(({ direction }) => direction),
    ...(bits.length === 0 ? [] : [signal.bit === undefined ? width : `1 of ${width}`]),
    ...(inferred === undefined ? [] : [inferred]),
  ];
}

function partAccount(
  { statement, site }: Part,
  detail: Detail,
  figures?: Figures | string | CostWording,
  library?: Library,
): PartAccount {
  const line = `Line ${lineOf(statement.span)}`;
  const cost =
    figures === undefined
      ? []
      : [typeof figures === 'function' ? figures(statement) : costOf(statement, figures)];
  if (site === undefined || isTrivial(site)) {
    const code =
      site !== undefined && statement.kind === 'cover'
        ? describeSite(site, detail).factored
        : startOf(statement);
    return { code, notes: [line, ...cost], tables: [] };
  }
  const description = describeSite(site, detail);
  const { factored, literals, npn } = description;
  const obstacle = literals.factored < literals.written ? whyNoFix(factor, site) : undefined;
  const tables = tablesOf(description, detail);
  if (library !== undefined) tables.push(cellTableOf(site, library, detail));
  const npnClass =
    npn === null
      ? `no NPN class above ${MOST_NPN_INPUTS} inputs`
      : `NPN class ${npn.class} of ${count(npn.inputs, 'input')}`;
  return {
    code: factored,
    notes: [
      `${line}: ${formatLiterals(literals)}; ${npnClass}`,
      ...cost,
      ...(obstacle === undefined ? [] : [`No quick fix: ${obstacle}`]),
      ...kernelRemarks(description),
    ],
    tables: tables.filter(({ rows }) => rows.items.length > 0),
  };
}

function kernelRemarks({ kernels, hasKernels, shortfall }: SiteDescription): string[] {
  if (shortfall !== undefined) return [`Not all kernels were found: ${shortfall}`];
  if (kernels.items.length > 0) return [];
  return [hasKernels ? 'Its only kernel is itself' : 'No kernels'];
}

/** A constant or a lone atom, about which algebra has nothing to say. */
const isTrivial = ({ formula }: LogicSite): boolean => operandsOf(formula).length === 0;

function startOf({ span }: Statement): string {
  const [first, second] = textOf(span).split(/\r\n?|\n/, 2);
  return second === undefined ? first : `${first.trimEnd()} …`;
}

function tablesOf({ kernels, cofactors }: SiteDescription, { isBrief }: Detail): Table[] {
  const single = (text: string): Excerpt<string> => ({ items: [text], omitted: 0 });
  const kernelRows = kernels.items.map(({ kernel, cokernels, level }) => [
    single(kernel),
    cokernels,
    ...(isBrief ? [] : [single(String(level))]),
  ]);
  const cofactorRows = cofactors.items.map(({ variable, positive, negative }) =>
    [variable, positive, negative].map(single),
  );
  const kernelHeadings = ['Kernel', 'Co-kernels', ...(isBrief ? [] : ['Level'])];
  return [
    { headings: kernelHeadings, rows: { ...kernels, items: kernelRows } },
    { headings: ['Cofactor by', 'When 1', 'When 0'], rows: { ...cofactors, items: cofactorRows } },
  ];
}

export function costOf(statement: Statement, figures: Figures | string): string {
  if (typeof figures === 'string') return `No gate count: ${figures}`;
  const reason = isSettled(figures) ? figures.whyFree(statement) : undefined;
  if (reason !== undefined) return `Costs nothing: ${describeFreeReason(reason)}`;
  const { cells, arrival } = figures.statements[figures.module.statements.indexOf(statement)];
  const { library } = figures.project;
  const gates = markOf(figures) + formatGates(cells.count, library, statement.repeats);
  if (cells.count === 0) return gates;
  const types = Object.entries(cells.byType).map(([name, amount]) => `${amount} × ${name}`);
  return [
    `${gates}: ${types.join(', ')}`,
    formatArea(cells.area, library),
    ...(arrival === null
      ? []
      : [`arrives at ${markOf(figures)}${formatDelay(arrival, library.units.delay)}`]),
    ...(figures.partial ? ['partial'] : []),
  ].join('; ');
}

/** As in `a, b and 3 more`. */
export function listOf(
  { items, omitted }: Excerpt<string>,
  show: (item: string) => string,
): string {
  return items.map(show).join(', ') + (omitted > 0 ? ` and ${formatNumber(omitted)} more` : '');
}
