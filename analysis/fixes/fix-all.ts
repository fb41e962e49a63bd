import { createHash } from 'node:crypto';
import type { ElaboratedModule } from '../../language/design';
import { DISTURBS_MACRO, LOSES_COMMENT } from '../../language/logic-site';
import { refactorings } from '../../language/refactorings/refactorings';
import { SourceFile, type Span, type TextEdit } from '../../language/source';
import { DesignError } from '../errors';
import { FileStore } from '../file-store';
import { designFindings, isError, rootsOf } from '../findings';
import { fixesIn, whyNoFix } from '../local/fixes';
import { reopen } from '../open-files';
import { hierarchyOf, type Snapshot } from '../snapshot';
import { type Executor, inPlace, pause } from '../threads/executor';
import { chooseTop } from '../top';
import { type Fix, type FixSource, statementsOf } from './fix';
import { Revision } from './revision';
import { fixSources } from './sources';
import { type Trial, tryEdits } from './trial';

export interface FixAllOptions {
  /** Keeps to this module and those below it. */
  readonly top?: string;
  /** By default, all that shrink. Any other is applied once at each place. */
  readonly only?: readonly FixSource[];
  readonly executor?: Executor;
  readonly signal?: AbortSignal;
  /** Reads the files again with these texts. By default, it does so as a command has read them. */
  readonly reread?: (sources: readonly SourceFile[]) => Snapshot;
}

const shrinks = ({ action }: FixSource): boolean => action.purpose === 'shrink';

/** Applies fixes until none is left, and returns the files that changed. Throws a `DesignError` if the design has errors. */
export async function fixAll(start: Snapshot, options: FixAllOptions = {}): Promise<Revision[]> {
  const { top, only = fixSources.filter(shrinks) } = options;
  const errors = topsOf(start, top).flatMap((root) => designFindings(start, root).filter(isError));
  if (errors.length > 0) {
    throw new DesignError('nothing was fixed, as the design has errors', [...new Set(errors)]);
  }
  const fixer = new Fixer(start, options);
  for (let sources = only; await fixer.round(sources);) sources = only.filter(shrinks);
  return fixer.revisions.filter(({ fixCount }) => fixCount > 0);
}

class Fixer {
  readonly revisions: readonly Revision[];
  private snapshot: Snapshot;
  private modules: readonly ElaboratedModule[];
  private readonly store = new FileStore();
  private readonly versions = new Set<string>();

  constructor(
    private readonly start: Snapshot,
    private readonly options: FixAllOptions,
  ) {
    this.snapshot = start;
    this.modules = modulesOf(start, options.top);
    this.revisions = start.files.map(({ source }) => new Revision(source));
  }

  /** Whether it changed anything. Fixes of single expressions go first, as they cost least. */
  async round(sources: readonly FixSource[]): Promise<boolean> {
    const before = this.snapshot;
    await this.giveWay();
    this.fixExpressions(sources);
    if (this.snapshot !== before && sources.every(shrinks)) return true;
    for (const source of sources) {
      if (refactorings.some((each) => each === source.action)) continue;
      for (let index = 0; index < this.modules.length; index++)
        await this.fixOneByOne(source, this.modules[index]);
    }
    return this.snapshot !== before;
  }

  /** Each proof depends on its own expression alone, so all fixes that lie apart are taken at once. */
  private fixExpressions(sources: readonly FixSource[]): void {
    const only = refactorings.filter((each) => sources.some(({ action }) => action === each));
    const fixes = this.modules.flatMap((module) => [...fixesIn(module, { only })]);
    if (fixes.length === 0) return;
    for (const [index, { source }] of this.snapshot.files.entries()) {
      const chosen = apart(fixes.filter(({ span }) => span.file === source));
      const edits = chosen.flatMap(({ edits }) => edits).sort(byStart);
      this.revisions[index].apply(edits, chosen.length);
    }
    this.readAgain();
  }

  /** Goes down the module's text once, and finds each fix in the text that the last one left. */
  private async fixOneByOne(source: FixSource, module: ElaboratedModule): Promise<void> {
    const { file, start } = module.definition.span;
    const revision = this.revisions.find(({ original }) => original.path === file.path)!;
    const { fixCount } = revision;
    let trial: Trial = { snapshot: this.snapshot, module };
    for (let from = start; ;) {
      await this.giveWay();
      const fix = await this.firstFix(source, trial, from);
      const next = fix && tryEdits(trial, fix.edits);
      if (fix === undefined || next === undefined) break;
      revision.apply(fix.edits, 1);
      [trial, from] = [next, offsetAfter(fix)];
    }
    if (revision.fixCount > fixCount) this.readAgain();
  }

  private async firstFix(source: FixSource, trial: Trial, start: number): Promise<Fix | undefined> {
    const { executor = inPlace } = this.options;
    const { file, end } = trial.module.definition.span;
    for await (const fix of source.find({ ...trial, touching: { file, start, end }, executor })) {
      if (fix.span.start >= start) return fix;
    }
    return undefined;
  }

  /** The whole new text must read as its parts did, and no fix may undo another. */
  private readAgain(): void {
    const sources = this.revisions.map(({ original, text }) => new SourceFile(original.path, text));
    for (const { path, text } of sources) this.store.open(path, text);
    this.snapshot = this.options.reread?.(sources) ?? reopen(this.start, this.store);
    this.modules = modulesOf(this.snapshot, this.options.top);
    const version = createHash('sha1')
      .update(sources.map(({ text }) => text).join('\0'))
      .digest('hex');
    const hasError = [...this.snapshot.files, ...this.modules].some(({ findings }) =>
      findings.some(isError),
    );
    if (hasError || this.versions.has(version))
      throw new Error('the fixed text did not read back as expected, so nothing was fixed');
    this.versions.add(version);
  }

  private giveWay(): Promise<void> {
    return pause(this.options.signal ?? this.start.signal);
  }
}

/** Where a fix's place ends in the new text. */
function offsetAfter({ span, edits }: Fix): number {
  const earlier = edits.filter((edit) => edit.span.start <= span.end);
  const end = Math.max(span.end, ...earlier.map((edit) => edit.span.end));
  return earlier.reduce(
    (offset, edit) => offset + edit.text.length - (edit.span.end - edit.span.start),
    end,
  );
}

/** The places with a fix that a comment or a macro is in the way of, which the author could move. */
export function blockedFixes(
  snapshot: Snapshot,
  { top, only = fixSources.filter(shrinks) }: FixAllOptions = {},
): { span: Span; obstacle: string }[] {
  const wanted = refactorings.filter((each) => only.some(({ action }) => action === each));
  return modulesOf(snapshot, top)
    .flatMap((module) => statementsOf({ module }))
    .flatMap((statement) => statement.sites())
    .filter((site) => [LOSES_COMMENT, DISTURBS_MACRO].includes(site.obstacle()))
    .filter((site) => wanted.some((refactoring) => whyNoFix(refactoring, site) !== undefined))
    .map((site) => ({ span: site.span, obstacle: site.obstacle() }));
}

function topsOf(snapshot: Snapshot, top?: string): ElaboratedModule[] {
  // It also refuses files that hold no module.
  const { definition } = chooseTop(snapshot, top);
  return top === undefined ? [...rootsOf(snapshot)] : [snapshot.elaborate(definition)];
}

/** Those in the text of the snapshot's own files, each under one set of parameters. */
export function modulesOf(snapshot: Snapshot, top?: string): ElaboratedModule[] {
  const sources = new Set(snapshot.files.map(({ source }) => source));
  const own = new Set(snapshot.definitions.filter(({ span }) => sources.has(span.file)));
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
