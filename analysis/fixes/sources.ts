import { refactorings } from '../../language/refactorings/refactorings';
import { meet, type Span } from '../../language/source';
import { localSource } from '../local/fixes';
import type { Snapshot } from '../snapshot';
import type { Executor } from '../threads/executor';
import type { Fix, FixSource } from './fix';
import { repairSources } from './repairs';

/** Every action, in the order of the editor's menu. */
export const fixSources: readonly FixSource[] = [
  ...repairSources,
  ...refactorings.map(localSource),
];

/** The fixes for the statements that a piece of text touches. */
export async function* fixesAt(
  snapshot: Snapshot,
  touching: Span,
  executor: Executor,
  sources: readonly FixSource[] = fixSources,
): AsyncGenerator<Fix> {
  for (const definition of snapshot.definitions) {
    if (definition.role !== 'module' || !meet(definition.span, touching)) continue;
    const module = snapshot.elaborate(definition);
    for (const source of sources) yield* source.find({ snapshot, module, touching, executor });
  }
}
