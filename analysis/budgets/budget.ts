import type { SourceFile, Span } from '../../language/source';
import type { Measure } from '../figures/measures';
import type { Given } from '../projects/configuration';

/** The most that a figure may be, or may grow by. */
export interface Limit {
  readonly measure: Measure;
  readonly amount: number;
  readonly isPercent: boolean;
  readonly span: Span;
}

/** What `cokernel.json` allows one module. Its spans lie in that file. */
export interface ModuleBudget {
  readonly module: string;
  readonly span: Span;
  readonly limits: readonly Limit[];
  /** `against` is the absolute path of a saved report. */
  readonly growth?: { readonly against: Required<Given>; readonly limits: readonly Limit[] };
  /** The undefined modules, missing cells and memories that the figures may leave out. */
  readonly blackBoxes: readonly string[];
}

export interface Budgets {
  readonly byModule: ReadonlyMap<string, ModuleBudget>;
  /** Reads a saved report when it is needed, so that it can be written under the same settings. */
  read(file: string): SourceFile;
}
