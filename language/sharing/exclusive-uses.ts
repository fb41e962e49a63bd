import type { Span, TextEdit } from '../source';
import { isMovable, valueOf } from '../verilog/editing/assignments';
import { sourceOf } from '../verilog/editing/layout';
import type * as ast from '../verilog/generated/ast';
import type { Condition } from './condition';
import { type Choice, commonUnit } from './shared-operator';

/** Two uses of an operator, of which at most one is needed at a time. */
export interface ExclusiveUses extends Choice {
  readonly span: Span;
  /** Where either is needed, it holds just if the first is. */
  readonly condition: Condition;
  /** The edits that put one value in the place of both. */
  replaceBy(value: string): TextEdit[];
}

export type Assignment = ast.Update & { readonly value: ast.Expression };

export const isAssignment = (item: ast.BlockItem): item is Assignment =>
  item.$type === 'Update' && valueOf(item) !== undefined && isMovable(item);

/** The assignment that is all of a branch. */
export function soleAssignment(item: ast.BlockItem): Assignment | undefined {
  if (item.$type !== 'Block') return isAssignment(item) ? item : undefined;
  return item.items.length === 1 && !item.name && !item.label
    ? soleAssignment(item.items[0])
    : undefined;
}

/** Of two assignments to one target that need the same hardware. */
export function choiceOf(first?: Assignment, second?: Assignment): Choice | undefined {
  if (!first || !second || headOf(first) !== headOf(second)) return undefined;
  if (commonUnit(first.value, second.value) === undefined) return undefined;
  return { first: first.value, second: second.value, hasOneContext: false, isWholeValue: true };
}

/** `y <=` */
export const headOf = ({ target, operator }: Assignment): string =>
  `${sourceOf(target)} ${operator}`;
