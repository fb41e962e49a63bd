import { forEachVariable, type Formula } from '../engine/boolean/formula';
import type { Span, TextEdit } from './source';

/** A piece of text read as a Boolean function of opaque atoms. */
export interface LogicSite {
  readonly span: Span;
  /** As written. Variable `i` is atom `i`. */
  readonly formula: Formula;
  /** In the order of first appearance, or for a `.names` of its columns. */
  readonly atoms: readonly Atom[];
  readonly notation: Notation;
  /** It is all that its statement computes, unlike `a & b` in `y = (a & b) + c` or `y |= a & b`. */
  readonly isWholeValue: boolean;
  /** The formula applies to each bit of its atoms, and not to whether they are zero. */
  readonly isBitByBit?: boolean;
  /**
   * Ways to make the text compute `formula` instead, the closest to the author's style first.
   * Empty where that would lose a comment or change a width, a sign or a macro.
   */
  rewrite(formula: Formula, form?: Form): readonly Rewrite[];
  /** Why `rewrite` would have nothing for a shorter formula, as a clause for the user. */
  obstacle(): string;
  /** The operation or run of operands that is selected, as a site over the same atoms. */
  partAt?(selection: Span): LogicSite | undefined;
  /** The site that it is a part of. Its rewrites are read again as all of that. */
  readonly whole?: LogicSite;
}

/** A sum of products, a product of sums, or a formula's very operators, which a cover cannot show. */
export type Form = 'sum' | 'product' | 'operators';

export const LOSES_COMMENT = 'it would lose a comment inside it';
export const DISTURBS_MACRO =
  'it would disturb a macro, a directive, an attribute or a side effect';
export const IS_A_GATE = 'gates are not rewritten';

export interface Atom {
  readonly text: string;
  /** How tightly its text binds, on the scale of `Notation`; `Infinity` for a plain name. */
  readonly precedence: number;
  /** As an operand, the author puts it in parentheses even where it needs none. */
  readonly isEnclosed?: boolean;
  /** It has no name in it, like `4'hf`, and so counts as no literal. */
  readonly isNumber?: boolean;
}

export interface OperatorNotation {
  readonly symbol: string;
  /** Higher binds tighter. */
  readonly precedence: number;
}

/** The operators that the author uses. A `mux` is written `c ? a : b` and binds at 0. */
export interface Notation {
  readonly and: OperatorNotation;
  readonly or: OperatorNotation;
  readonly xor: OperatorNotation;
  readonly not: OperatorNotation;
  readonly zero: string;
  readonly one: string;
  /** The author writes `(a & b) | c`, and not `a & b | c`. */
  readonly enclosesJunctions?: boolean;
}

export interface Rewrite {
  readonly edits: readonly TextEdit[];
  /** What the new text computes, found by parsing it again, over the site's atoms. */
  readonly reread: Formula;
  /** Those of the new text, which may name signals that `reread` has substituted. */
  readonly literals: number;
}

/** The literals of a formula over a site's atoms. */
export function countLiteralsOver(atoms: readonly Atom[], formula: Formula): number {
  let count = 0;
  forEachVariable(formula, (index) => (count += atoms[index].isNumber ? 0 : 1));
  return count;
}
