import type { Definition } from '../../language/design';
import type { ChosenMethods } from '../../protocol/views/placement';
import type { ModuleFigures } from '../figures/module-figures';
import type { Means } from '../live/layout-history';
import type { Placed } from '../live/layouts';
import type { Snapshot } from '../snapshot';
import type { Executor } from '../threads/executor';

/** The module that a view is to draw. */
export interface ViewSubject {
  readonly snapshot: Snapshot;
  readonly definition: Definition;
  readonly executor: Executor;
  /**
   * In the editor, the cursor's offset in the snapshot's first file. A report has none: its reader
   * may point anywhere, and nothing can be computed then.
   */
  readonly offset?: number;
  figures(): Promise<ModuleFigures>;
  /** `undefined` if placement is switched off. Rejects with a `UserError` if there can be none. */
  layout(): Promise<Placed | undefined>;
  /** Only the editor has one. */
  readonly chooser?: Chooser;
}

/** What the reader has chosen in a view, and the means to compute it. */
export interface Chooser {
  readonly methods: ChosenMethods;
  /** Does the work once for this basis and this key, unless it is given up. */
  run<Result>(basis: object, key: string, work: (means: Means) => Promise<Result>): Promise<Result>;
}

/** A string says why there is nothing to draw, and what to do about it. */
export type ViewMaker<Data> = (subject: ViewSubject) => Promise<Data | string>;

/** Data is made once from the same figures, which also tells the server not to send it again. */
export function once<Basis extends object, Data>(
  make: (basis: Basis) => Data,
): (basis: Basis) => Data {
  const made = new WeakMap<Basis, Data>();
  return (basis) => {
    if (!made.has(basis)) made.set(basis, make(basis));
    return made.get(basis)!;
  };
}
