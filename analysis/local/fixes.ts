import { formulasEquivalent } from '../../engine/boolean/equivalence';
import { Budget } from '../../engine/budget';
import type { ElaboratedModule } from '../../language/design';
import { countLiteralsOver, type LogicSite } from '../../language/logic-site';
import type { Refactoring } from '../../language/refactorings/refactoring';
import { refactorings } from '../../language/refactorings/refactorings';
import type { Span, TextEdit } from '../../language/source';
import type { Snapshot } from '../snapshot';

const PROOF_WORK = 500_000;

/** A refactoring at one place, whose new text is proved to compute the same function. */
export interface Fix {
  readonly refactoring: Refactoring;
  readonly span: Span;
  readonly edits: readonly TextEdit[];
  readonly literals: { readonly before: number; readonly after: number };
}

export interface FixSearch {
  /** By default, all refactorings. */
  readonly only?: readonly Refactoring[];
  /** By default, anywhere. */
  readonly touching?: Span;
}

/** The fixes for a module's own statements, in their order. Their edits may overlap. */
export function* fixesIn(module: ElaboratedModule, search: FixSearch = {}): Generator<Fix> {
  const { only = refactorings, touching } = search;
  // Included text may mean something else where another file includes it.
  const isOwn = ({ span }: TextEdit): boolean => span.file === module.definition.span.file;
  for (const statement of module.statements) {
    // The names in a statement that never ran were not bound, so their widths are not known.
    if (statement.repeats === 0) continue;
    if (touching !== undefined && !meet(statement.span, touching)) continue;
    for (const site of statement.sites()) {
      for (const refactoring of only) {
        const fix = provedFix(refactoring, site);
        if (fix?.edits.every(isOwn)) yield fix;
      }
    }
  }
}

/** The first `most` fixes for the statements that a piece of text touches. */
export function fixesAt(snapshot: Snapshot, touching: Span, most: number): Fix[] {
  const fixes: Fix[] = [];
  for (const definition of snapshot.definitions) {
    if (definition.role !== 'module' || !meet(definition.span, touching)) continue;
    for (const fix of fixesIn(snapshot.elaborate(definition), { touching })) {
      if (fixes.push(fix) === most) return fixes;
    }
  }
  return fixes;
}

/** The first way of writing the proposal that has fewer literals and passes the proof. */
export function provedFix(refactoring: Refactoring, site: LogicSite): Fix | undefined {
  const proposal = refactoring.propose(site);
  if (proposal === undefined) return undefined;
  const before = countLiteralsOver(site.atoms, site.formula);
  for (const { edits, reread, literals: after } of site.rewrite(proposal)) {
    if (after < before && formulasEquivalent(reread, site.formula, new Budget(), PROOF_WORK)) {
      return { refactoring, span: site.span, edits, literals: { before, after } };
    }
  }
  return undefined;
}

/** Why a refactoring that has a proposal for a site has no fix for it. */
export function whyNoFix(refactoring: Refactoring, site: LogicSite): string | undefined {
  const proposal = refactoring.propose(site);
  if (proposal === undefined || provedFix(refactoring, site) !== undefined) return undefined;
  return site.rewrite(proposal).length === 0 ? site.obstacle() : 'no shorter text was proved equal';
}

/** Whether two spans overlap or touch. */
function meet(first: Span, second: Span): boolean {
  return (
    first.file.path === second.file.path && first.start <= second.end && second.start <= first.end
  );
}
