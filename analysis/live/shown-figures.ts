import type { Definition } from '../../language/design';
import { lineOf, type SourceFile, textOf } from '../../language/source';
import type { Figures } from '../figures/figures';
import { figuresByLine } from '../figures/lines';
import { isSyntax } from '../findings';
import { definitionIn, type Snapshot } from '../snapshot';
import type { SettledLines } from './line-hints';
import { type LineMap, mapLines } from './line-map';

/** How a module's last stage ended: with figures, or with the reason why there are none. */
export interface Outcome {
  readonly snapshot: Snapshot;
  readonly definition: Definition;
  readonly revision: number;
  readonly result: Figures | string;
  readonly settled?: SettledLines;
}

export interface ShownModule extends Outcome {
  /** The text that it was computed from. */
  readonly source: SourceFile;
  /** That text, or something that it uses, has changed since. */
  readonly stale: boolean;
  /** From a line of `source` to the present text. */
  readonly follow: LineMap;
}

/** The last figures of each module of one file, which stay until better ones replace them. */
export class ShownFigures {
  private readonly outcomes = new Map<string, Outcome>();
  /** By the present text, then by the earlier one. */
  private readonly lineMaps = new WeakMap<SourceFile, WeakMap<SourceFile, LineMap>>();

  get(name: string): Outcome | undefined {
    return this.outcomes.get(name);
  }

  /** An estimate does not replace the settled figures of the same text. */
  set(outcome: Outcome): void {
    const { snapshot, definition, result } = outcome;
    const last = this.get(definition.name);
    const earlier = last?.snapshot === snapshot ? last.result : undefined;
    let next: Outcome = { ...outcome, settled: last?.settled };
    if (typeof earlier === 'object' && earlier.stage === 'refined') {
      next = { ...next, result: earlier };
    } else if (typeof result === 'object' && result.stage === 'refined') {
      const { source } = snapshot.files[0];
      const quick = typeof earlier === 'object' ? figuresByLine(earlier, source) : [];
      const refined = figuresByLine(result, source);
      next = { ...next, settled: { source, project: result.project, quick, refined } };
    }
    this.outcomes.set(definition.name, next);
  }

  /** It has figures from a text that parsed, which are worth more than those of a broken text. */
  hasSoundFigures({ name }: Definition): boolean {
    const result = this.get(name)?.result;
    return typeof result === 'object' && !result.broken;
  }

  isEdited({ name, span }: Definition): boolean {
    const last = this.get(name)?.definition.span;
    return last === undefined || textOf(last) !== textOf(span);
  }

  /** In the order of the text. */
  over(present: SourceFile): ShownModule[] {
    const maps = this.lineMaps.get(present) ?? new WeakMap<SourceFile, LineMap>();
    this.lineMaps.set(present, maps);
    const shown = [...this.outcomes.values()].map((outcome) => {
      const { source } = outcome.snapshot.files[0];
      const follow = maps.get(source) ?? mapLines(source, present);
      maps.set(source, follow);
      return { ...outcome, source, follow, stale: outcome.snapshot.signal.aborted };
    });
    return shown.sort(
      (first, second) => first.definition.span.start - second.definition.span.start,
    );
  }

  /** Forgets the modules that are gone, except those that a syntax error may only be hiding. */
  prune({ files: [file] }: Snapshot): void {
    const isGone = (name: string): boolean => definitionIn(file, name)?.role !== 'module';
    if (![...this.outcomes.keys()].some(isGone)) return;
    const headers = new Set(file.definitions.map(({ nameSpan }) => lineOf(nameSpan)));
    for (const { definition, follow } of this.over(file.source)) {
      if (!isGone(definition.name)) continue;
      const line = follow(lineOf(definition.nameSpan));
      const isRenamed =
        line !== undefined && headers.has(line) && !definitionIn(file, definition.name);
      if (isRenamed || !file.findings.some(isSyntax)) this.outcomes.delete(definition.name);
    }
  }
}
