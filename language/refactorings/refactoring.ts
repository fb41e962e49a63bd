import type { Formula } from '../../engine/boolean/formula';
import type { FindingCode } from '../findings/catalogue';
import type { Form, LogicSite } from '../logic-site';

/** A kind of edit that the editor offers. */
export interface Action {
  /** Public: `cokernel fix --only` takes it. */
  readonly id: string;
  readonly title: string;
  /**
   * A `shrink` is offered only where it makes the logic smaller, and is part of fix-all. A `rewrite`
   * is another way to write the same function. A `repair` changes behaviour.
   */
  readonly purpose: 'shrink' | 'rewrite' | 'repair';
  /** The finding that it makes go away, if any. */
  readonly resolves?: FindingCode;
}

/** Another way to write one expression. It only proposes: `analysis` proves the edit. */
export interface Refactoring extends Action {
  /** What its text must show. By default, any text that computes the proposal will do. */
  readonly form?: Form;
  /** A formula over the site's atoms, or undefined if it has nothing to offer there. */
  propose(site: LogicSite): Formula | undefined;
}
