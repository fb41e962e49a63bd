import type { ElaboratedModule } from '../design';
import type { Span } from '../source';

/** A finding, less what its row of the catalogue says. */
export interface Fault {
  readonly span: Span;
  /** Plain words that name the cause, with names in single quotes and no full stop. */
  readonly message: string;
  readonly related?: readonly { readonly span: Span; readonly message: string }[];
}

/** Looks at one module, in any language. A netlist that has passed once is not looked at again. */
export type Check = (module: ElaboratedModule) => Fault[];
