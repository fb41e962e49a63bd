import { formulasEquivalent } from '../../engine/boolean/equivalence';
import { countLiterals } from '../../engine/boolean/formula';
import { Budget } from '../../engine/budget';
import type { ElaboratedModule, Statement } from '../../language/design';
import type { LogicSite } from '../../language/logic-site';
import type { Refactoring } from '../../language/refactorings/refactoring';
import { refactorings } from '../../language/refactorings/refactorings';
import type { Span, TextEdit } from '../../language/source';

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
export function fixesIn(module: ElaboratedModule, search: FixSearch = {}): Fix[] {
  const { only = refactorings, touching } = search;
  const isWanted = ({ span }: Statement): boolean => touching === undefined || meet(span, touching);
  // Included text may mean something else where another file includes it.
  const isOwn = ({ span }: TextEdit): boolean => span.file === module.definition.span.file;
  return module.statements
    .filter(isWanted)
    .flatMap((statement) => statement.sites())
    .flatMap((site) => only.flatMap((refactoring) => provedFix(refactoring, site) ?? []))
    .filter((fix) => fix.edits.every(isOwn));
}

/** The first way of writing the proposal that has fewer literals and passes the proof. */
export function provedFix(refactoring: Refactoring, site: LogicSite): Fix | undefined {
  const proposal = refactoring.propose(site);
  if (proposal === undefined) return undefined;
  const before = countLiterals(site.formula);
  for (const { edits, reread } of site.rewrite(proposal)) {
    const after = countLiterals(reread);
    if (after < before && formulasEquivalent(reread, site.formula, new Budget(), PROOF_WORK)) {
      return { refactoring, span: site.span, edits, literals: { before, after } };
    }
  }
  return undefined;
}

/** Whether two spans overlap or touch. */
export function meet(first: Span, second: Span): boolean {
  return (
    first.file.path === second.file.path && first.start <= second.end && second.start <= first.end
  );
}
