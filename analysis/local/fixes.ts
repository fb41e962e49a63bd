import { formulasEquivalent } from '../../engine/boolean/equivalence';
import { Budget } from '../../engine/budget';
import type { ElaboratedModule, Statement } from '../../language/design';
import { countLiteralsOver, type LogicSite } from '../../language/logic-site';
import type { Refactoring } from '../../language/refactorings/refactoring';
import { refactorings } from '../../language/refactorings/refactorings';
import { type Span, type TextEdit, textOf } from '../../language/source';
import { type Fix, type FixSource, statementsOf } from '../fixes/fix';
import { count, formatNumber } from '../wording';

const PROOF_WORK = 500_000;

/** A refactoring of one expression, proved with its atoms free. */
export interface LocalFix extends Fix {
  readonly literals: { readonly before: number; readonly after: number };
}

export interface FixSearch {
  /** By default, all refactorings. */
  readonly only?: readonly Refactoring[];
  /** By default, anywhere. */
  readonly touching?: Span;
  /** If it is an operation or a run of operands, that is the one site. */
  readonly selection?: Span;
}

/** The fixes for a module's own statements, in their order. Their edits may overlap. */
export function* fixesIn(module: ElaboratedModule, search: FixSearch = {}): Generator<LocalFix> {
  const { only = refactorings } = search;
  // Included text may mean something else where another file includes it.
  const isOwn = ({ span }: TextEdit): boolean => span.file === module.definition.span.file;
  for (const site of sitesIn(module, search)) {
    for (const refactoring of only) {
      const fix = provedFix(refactoring, site);
      if (fix?.edits.every(isOwn)) yield fix;
    }
  }
}

function* sitesIn(module: ElaboratedModule, search: FixSearch): Generator<LogicSite> {
  const selected = search.selection && selectedSite(module, search.selection);
  if (selected !== undefined) yield selected;
  else
    for (const statement of statementsOf({ module, ...search }))
      yield* sitesOf(statement, search.touching);
}

const sitesByRequest = new WeakMap<Span, Map<Statement, readonly LogicSite[]>>();

/** Every refactoring asks about the same span. What was read for it is freed with it. */
function sitesOf(statement: Statement, request: Span | undefined): readonly LogicSite[] {
  if (request === undefined) return statement.sites();
  const known = sitesByRequest.get(request) ?? new Map<Statement, readonly LogicSite[]>();
  sitesByRequest.set(request, known);
  if (!known.has(statement)) known.set(statement, statement.sites());
  return known.get(statement)!;
}

/** The operation or run of operands that is selected, as a site of its own. */
export function selectedSite(module: ElaboratedModule, selection: Span): LogicSite | undefined {
  if (selection.start === selection.end) return undefined;
  const start = selection.end - textOf(selection).trimStart().length;
  for (const statement of statementsOf({ module, touching: { ...selection, start, end: start } })) {
    for (const site of sitesOf(statement, selection)) {
      const part = site.partAt?.(selection);
      if (part !== undefined) return part;
    }
  }
  return undefined;
}

export const localSource = (refactoring: Refactoring): FixSource => ({
  action: refactoring,
  isInstant: true,
  find: ({ module, touching, selection }) =>
    fixesIn(module, { only: [refactoring], touching, selection }),
});

/** The first way of writing the proposal that passes the proof. A shrink must have fewer literals. */
export function provedFix(refactoring: Refactoring, site: LogicSite): LocalFix | undefined {
  const proposal = refactoring.propose(site);
  if (proposal === undefined) return undefined;
  const before = countLiteralsOver(site.atoms, site.formula);
  for (const { edits, reread, literals: after } of site.rewrite(proposal, refactoring.form)) {
    if (refactoring.purpose === 'shrink' && after >= before) continue;
    if (edits.every(({ span, text }) => text === textOf(span))) return undefined;
    if (formulasEquivalent(reread, (site.whole ?? site).formula, new Budget(), PROOF_WORK)) {
      const gain = `${after === before ? 'still' : `${formatNumber(before)} →`} ${count(after, 'literal')}`;
      return { action: refactoring, gain, span: site.span, edits, literals: { before, after } };
    }
  }
  return undefined;
}

/** Why a refactoring that has a proposal for a site has no fix for it. */
export function whyNoFix(refactoring: Refactoring, site: LogicSite): string | undefined {
  const proposal = refactoring.propose(site);
  if (proposal === undefined || provedFix(refactoring, site) !== undefined) return undefined;
  return site.rewrite(proposal, refactoring.form).length === 0
    ? site.obstacle()
    : 'no shorter text was proved equal';
}
