import { sourceOf } from '../verilog/editing/layout';
import type { Environment } from '../verilog/elaboration/environment';
import type { Expression } from '../verilog/generated/ast';
import { bindingOf } from '../verilog/sites/notation';
import { Reading, withoutParentheses } from '../verilog/sites/reading';

/** What chooses the first of two uses, in the forms that a shared operator needs. */
export interface Condition {
  /** It can stand before a `?`, or beside a `||`. */
  readonly text: string;
  /** One unsigned bit each, which can stand after a `+`. */
  readonly holds: string;
  readonly fails: string;
}

export function conditionOf(environment: Environment, written: Expression): Condition {
  const expression = withoutParentheses(written);
  const enclosed = asPrimary(expression);
  const isBit = new Reading(environment).isTruthValue(expression, 'word');
  return {
    text: bindingOf(expression) > 0 ? sourceOf(written) : enclosed,
    holds: isBit ? enclosed : `(|${enclosed})`,
    fails: `!${enclosed}`,
  };
}

export const constantCondition = (value: boolean): Condition => ({
  text: `1'b${Number(value)}`,
  holds: `1'b${Number(value)}`,
  fails: `1'b${Number(!value)}`,
});

/** In parentheses, unless it needs none anywhere. */
export const asPrimary = (expression: Expression): string =>
  bindingOf(expression) === Infinity ? sourceOf(expression) : `(${sourceOf(expression)})`;
