import type { Formula } from '../../engine/boolean/formula';
import type { FindingCode } from '../findings/catalogue';
import type { LogicSite } from '../logic-site';

/** A way to write the same function better. It only proposes: `analysis` proves the edit. */
export interface Refactoring {
  /** Public: `cokernel fix --only` takes it. */
  readonly id: string;
  readonly title: string;
  /** The finding that it makes go away, if any. */
  readonly resolves?: FindingCode;
  /** A formula over the site's atoms, or undefined if it has nothing to offer there. */
  propose(site: LogicSite): Formula | undefined;
}
