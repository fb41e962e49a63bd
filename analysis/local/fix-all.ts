import { countLiterals } from '../../engine/boolean/formula';
import type { ElaboratedModule } from '../../language/design';
import type { Finding } from '../../language/findings/catalogue';
import { DISTURBS_MACRO, LOSES_COMMENT } from '../../language/logic-site';
import type { Refactoring } from '../../language/refactorings/refactoring';
import { refactorings } from '../../language/refactorings/refactorings';
import type { Span, TextEdit } from '../../language/source';
import { DesignError } from '../errors';
import { FileStore } from '../file-store';
import { designFindings, isError, rootsOf } from '../findings';
import type { Fix } from '../fixes/fix';
import { reopen } from '../open-files';
import { hierarchyOf, type Snapshot } from '../snapshot';
import { chooseTop } from '../top';
import { fixesIn, whyNoFix } from './fixes';
import { Revision } from './revision';

export interface FixAllOptions {
  /** Keeps to this module and those below it. */
  readonly top?: string;
  readonly only?: readonly Refactoring[];
}

/**
 * Applies fixes until none is left, and returns the files that changed. A proof depends on its own
 * expression alone, so one round takes all fixes whose expressions lie apart; the next round parses
 * the new text and proves afresh. Throws a `DesignError` if the design has errors.
 */
export function fixAll(start: Snapshot, { top, only }: FixAllOptions = {}): Revision[] {
  const errors = topsOf(start, top).flatMap((root) => designFindings(start, root).filter(isError));
  if (errors.length > 0) {
    throw new DesignError('nothing was fixed, as the design has errors', [...new Set(errors)]);
  }
  const revisions = start.files.map(({ source }) => new Revision(source));
  const store = new FileStore();
  for (let snapshot = start; ;) {
    const sources = new Set(snapshot.files.map(({ source }) => source));
    const fixes = modulesOf(snapshot, top)
      .flatMap((module) => [...fixesIn(module, { only })])
      .filter(({ span }) => sources.has(span.file));
    if (fixes.length === 0) return revisions.filter(({ fixCount }) => fixCount > 0);
    for (const [index, { source }] of snapshot.files.entries()) {
      const chosen = apart(fixes.filter(({ span }) => span.file === source));
      revisions[index].apply(chosen.flatMap(({ edits }) => edits).sort(byStart), chosen.length);
    }
    for (const { original, text } of revisions) store.open(original.path, text);
    const next = reopen(start, store);
    checkProgress(snapshot, next, top);
    snapshot = next;
  }
}

/** The places with a fix that a comment or a macro is in the way of, which the author could move. */
export function blockedFixes(
  snapshot: Snapshot,
  { top, only = refactorings }: FixAllOptions = {},
): { span: Span; obstacle: string }[] {
  return modulesOf(snapshot, top)
    .flatMap(({ statements }) => statements.filter(({ repeats }) => repeats > 0))
    .flatMap((statement) => statement.sites())
    .filter((site) => [LOSES_COMMENT, DISTURBS_MACRO].includes(site.obstacle()))
    .filter((site) => only.some((refactoring) => whyNoFix(refactoring, site) !== undefined))
    .map((site) => ({ span: site.span, obstacle: site.obstacle() }));
}

function topsOf(snapshot: Snapshot, top?: string): ElaboratedModule[] {
  // It also refuses files that hold no module.
  const { definition } = chooseTop(snapshot, top);
  return top === undefined ? [...rootsOf(snapshot)] : [snapshot.elaborate(definition)];
}

/** Those in the snapshot's own files, each under one set of parameters. */
function modulesOf(snapshot: Snapshot, top?: string): ElaboratedModule[] {
  const own = new Set(snapshot.definitions);
  const modules = topsOf(snapshot, top).flatMap(hierarchyOf);
  return modules.filter(({ definition }) => own.delete(definition));
}

const byStart = (first: Fix | TextEdit, second: Fix | TextEdit): number =>
  first.span.start - second.span.start;

/** Of fixes whose expressions overlap, the one that starts first. */
function apart(fixes: readonly Fix[]): Fix[] {
  const chosen: Fix[] = [];
  for (const fix of fixes.toSorted(byStart)) {
    if (fix.span.start >= (chosen.at(-1)?.span.end ?? 0)) chosen.push(fix);
  }
  return chosen;
}

/** The whole new text must read as its parts did: with no error, and with fewer literals. */
function checkProgress(before: Snapshot, after: Snapshot, top?: string): void {
  const errorsOf = (snapshot: Snapshot): Finding[] =>
    [...snapshot.files, ...modulesOf(snapshot, top)].flatMap(({ findings }) =>
      findings.filter(isError),
    );
  const literalsOf = (snapshot: Snapshot): number =>
    modulesOf(snapshot, top)
      .flatMap(({ statements }) => statements.flatMap((statement) => statement.sites()))
      .reduce((sum, { formula }) => sum + countLiterals(formula), 0);
  if (errorsOf(after).length > 0 || literalsOf(after) >= literalsOf(before)) {
    throw new Error('the fixed text did not read back as expected, so nothing was fixed');
  }
}
