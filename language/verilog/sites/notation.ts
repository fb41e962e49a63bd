import type { Atom, Notation } from '../../logic-site';
import { type Span, textOf } from '../../source';
import { spanOf } from '../../syntax/tokens';
import type { Expression } from '../generated/ast';

const binaryLevels = [
  '||',
  '&&',
  '|',
  '^ ~^ ^~',
  '&',
  '== != === !== ==? !=?',
  '< <= > >= inside',
  '<< >> <<< >>>',
  '+ -',
  '* / %',
  '**',
];
const UNARY = binaryLevels.length + 2;

/** `?:` binds at 0, and only an implication looser. */
const precedences = new Map(
  binaryLevels.flatMap((operators, level) =>
    operators.split(' ').map((operator) => [operator, level + 1] as const),
  ),
);

export function notationWith(and: string, or: string, not: string): Notation {
  const binary = (symbol: string): Notation['and'] => ({
    symbol,
    precedence: precedences.get(symbol)!,
  });
  return {
    and: binary(and),
    or: binary(or),
    xor: binary('^'),
    not: { symbol: not, precedence: UNARY },
    zero: "1'b0",
    one: "1'b1",
  };
}

export const BITWISE = notationWith('&', '|', '~');
export const LOGICAL = notationWith('&&', '||', '!');

/** An escaped name needs the space that ends it. */
export function atomOf(expression: Expression, span: Span = spanOf(expression)): Atom {
  const text = textOf(span).replace(/\\\S+$/, '$& ');
  return { text, precedence: bindingOf(expression) };
}

/** How tightly an expression's text binds. A unary one is not negated without parentheses. */
export function bindingOf(expression: Expression): number {
  if (expression.$type === 'Binary') return precedences.get(expression.operator)!;
  if (expression.$type === 'Implication') return -1;
  if (expression.$type === 'Conditional') return 0;
  return expression.$type === 'Unary' ? UNARY - 1 : Infinity;
}
