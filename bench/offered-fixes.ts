import { FileStore } from '../analysis/file-store';
import type { Fix, FixRequest, FixSource } from '../analysis/fixes/fix';
import { fixAll, modulesOf } from '../analysis/fixes/fix-all';
import type { Revision } from '../analysis/fixes/revision';
import { type Trial, tryEdits } from '../analysis/fixes/trial';
import { reopen } from '../analysis/open-files';
import type { Snapshot } from '../analysis/snapshot';
import { inPlace } from '../analysis/threads/executor';
import { Random } from '../engine/random';
import { refactorings } from '../language/refactorings/refactorings';

/** In each module, for an action whose proof needs the whole module. */
const MOST_STATEMENTS_ASKED = 150;
const MOST_FIXES = 12;

export interface Applied {
  readonly fixCount: number;
  /** The new text of each file that changed, by path. */
  readonly texts: ReadonlyMap<string, string>;
}

/** Applies an action wherever it is offered, or at a seeded sample of places if each takes long. */
export async function applyOffered(
  start: Snapshot,
  source: FixSource,
  top?: string,
): Promise<Applied> {
  if (!refactorings.some((each) => each === source.action)) return applySample(start, source, top);
  return appliedBy(await fixAll(start, { top, only: [source] }));
}

export function appliedBy(revisions: readonly Revision[]): Applied {
  return {
    fixCount: revisions.reduce((sum, { fixCount }) => sum + fixCount, 0),
    texts: new Map(revisions.map(({ original, text }) => [original.path, text])),
  };
}

async function applySample(start: Snapshot, source: FixSource, top?: string): Promise<Applied> {
  const store = new FileStore();
  const texts = new Map<string, string>();
  let [snapshot, modules, fixCount] = [start, modulesOf(start, top), 0];
  for (let index = 0; index < modules.length; index++) {
    const [{ module }, made] = await applyInModule({ snapshot, module: modules[index] }, source);
    if (made === 0) continue;
    const { path, text } = module.definition.span.file;
    fixCount += made;
    texts.set(path, text);
    store.open(path, text);
    snapshot = reopen(start, store);
    modules = modulesOf(snapshot, top);
  }
  return { fixCount, texts };
}

async function applyInModule(start: Trial, source: FixSource): Promise<[Trial, number]> {
  let [trial, made] = [start, 0];
  const order = new Random(1).permutation(start.module.statements.length);
  for (const index of order.slice(0, MOST_STATEMENTS_ASKED)) {
    const touching = trial.module.statements.at(index)?.span;
    const fix = touching && (await firstFix(source, { ...trial, touching, executor: inPlace }));
    if (fix === undefined) continue;
    const next = tryEdits(trial, fix.edits);
    if (next === undefined) throw new Error(`'${source.action.id}' left a text with errors.`);
    trial = next;
    if (++made === MOST_FIXES) break;
  }
  return [trial, made];
}

async function firstFix(source: FixSource, request: FixRequest): Promise<Fix | undefined> {
  for await (const fix of source.find(request)) return fix;
  return undefined;
}
