import { numberOf } from '../verilog/editing/sizes';
import { type Surroundings, unlessFaulty } from '../verilog/editing/surroundings';
import type { Expression } from '../verilog/generated/ast';
import { withoutParentheses } from '../verilog/sites/reading';

// Verilog widens the operands of an operator to the widest of them, as signed only if all are.
// Sharing joins two such contexts. These tests hold under any parameters.

const CONTEXTUAL = /^(?:[-+*/%&|^]|~\^|\^~)$/;
const MODULAR = /^(?:[-+*&|^]|~\^|\^~)$/;
const SIZED_BY_LEFT = /^(?:<<<?|>>>?|\*\*)$/;

/** The operands that take an expression's width and sign. */
function contextualOperands(expression: Expression): Expression[] {
  switch (expression.$type) {
    case 'Parenthesized':
      return [expression.inner];
    case 'MinTypMax':
      return [expression.typical];
    case 'Conditional':
      return [expression.whenTrue, expression.whenFalse];
    case 'Unary':
      return /^[-+~]$/.test(expression.operator) ? [expression.operand] : [];
    case 'Binary':
      if (SIZED_BY_LEFT.test(expression.operator)) return [expression.left];
      return CONTEXTUAL.test(expression.operator) ? [expression.left, expression.right] : [];
    default:
      return [];
  }
}

/** A wider context only extends its value. */
export function isSelfContained(written: Expression): boolean {
  const expression = withoutParentheses(written);
  if (expression.$type !== 'Literal') return contextualOperands(expression).length === 0;
  return expression.text !== "'1" && numberOf(expression) !== undefined;
}

/** A wider context leaves its low bits as they are. */
export function isModular(expression: Expression): boolean {
  const operands = contextualOperands(expression);
  if (operands.length === 0) return isSelfContained(expression);
  const isLeftShift = expression.$type === 'Binary' && expression.operator.startsWith('<<');
  const keepsLowBits =
    expression.$type !== 'Binary' || isLeftShift || MODULAR.test(expression.operator);
  return keepsLowBits && operands.every(isModular);
}

/** Whether the context of some operands is signed. Undefined if a parameter could decide it. */
export function isSigned(
  place: Surroundings,
  operands: readonly Expression[],
): boolean | undefined {
  const signs = operands.map((operand) => {
    const inner = contextualOperands(operand);
    return inner.length > 0 ? isSigned(place, inner) : isLeafSigned(place, operand);
  });
  return signs.includes(false) ? false : signs.includes(undefined) ? undefined : true;
}

function isLeafSigned({ unit, environment }: Surroundings, leaf: Expression): boolean | undefined {
  if (leaf.$type === 'Select' && leaf.right !== undefined) return false;
  if (leaf.$type === 'Cast') return undefined;
  const bound = unlessFaulty(() => environment.bind(leaf));
  if (!bound?.type.parametric) return bound?.type.signed;
  const { header, items } = unit.syntax;
  const hasTypeParameter =
    header.parameters.some(({ isType }) => isType) ||
    items.some((item) => item.$type === 'Parameters' && item.isType);
  return bound.variables === undefined || hasTypeParameter ? undefined : bound.type.signed;
}
