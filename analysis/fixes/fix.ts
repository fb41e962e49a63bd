import type { ElaboratedModule, Statement } from '../../language/design';
import type { Action } from '../../language/refactorings/refactoring';
import { meet, type Span, type TextEdit } from '../../language/source';
import type { Stages } from '../live/stages';
import type { Snapshot } from '../snapshot';
import type { Executor } from '../threads/executor';

/** An action at one place. Unless it is a repair, its new text is proved to keep the function. */
export interface Fix {
  readonly action: Action;
  /** Where it says more than the action's, as in "Inline 'carry'". */
  readonly title?: string;
  /** Shown beside the title, as in "19 → 9 literals". */
  readonly gain: string;
  /** Where it is offered. */
  readonly span: Span;
  /** In order of place. They lie in the module's own file, and do not overlap. */
  readonly edits: readonly TextEdit[];
}

export interface FixRequest {
  readonly snapshot: Snapshot;
  readonly module: ElaboratedModule;
  /** By default, anywhere in the module. */
  readonly touching?: Span;
  /** The very text that is selected in the editor, which `touching` widens to whole lines. */
  readonly selection?: Span;
  readonly executor: Executor;
  /** Those that have the module's figures already, if any do. */
  readonly stages?: Stages;
}

/** Finds and proves the fixes of one action. */
export interface FixSource {
  readonly action: Action;
  /** It takes a few milliseconds for a line, so the editor may ask at every move of the cursor. */
  readonly isInstant: boolean;
  /** The edits of two fixes may overlap. */
  find(request: FixRequest): Iterable<Fix> | AsyncIterable<Fix>;
}

/** The names in a statement that never ran were not bound, so their widths are not known. */
export function statementsOf({
  module,
  touching,
}: Pick<FixRequest, 'module' | 'touching'>): Statement[] {
  return module.statements.filter(
    ({ repeats, span }) => repeats > 0 && (touching === undefined || meet(span, touching)),
  );
}
