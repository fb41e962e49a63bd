import { FindingError } from '../../findings/catalogue';
import { firstToken, lastToken, type Token } from '../../syntax/tokens';
import type { Environment } from '../elaboration/environment';
import type { Type } from '../elaboration/types';
import type { Expression } from '../generated/ast';
import { someNode } from '../syntax/children';

const ONE_BIT_BINARY = /^(?:[=!]=[=?]?|[<>]=?|inside)$/;
const ONE_BIT_UNARY = /^(?:~?[&|^]|\^~|!)$/;

const isOneUse = (first: Token, last: Token): boolean =>
  first.expanded && last.expanded && first.start === last.start;

/** It, or its operator, is part of one use of a macro, and so it could be anything. */
export function isFromMacro(expression: Expression): boolean {
  if (expression.$type === 'Binary')
    return isOneUse(lastToken(expression.left), firstToken(expression.right));
  if (expression.$type === 'Conditional')
    return isOneUse(lastToken(expression.condition), firstToken(expression.whenTrue));
  return isOneUse(firstToken(expression), lastToken(expression));
}

const isNamed = (bound: Expression): boolean =>
  someNode(bound, (node) => node.$type === 'Reference' || firstToken(node).expanded);

/** The type of a name or a selection, if no parameter, macro or loop could make it another. */
export function fixedTypeOf(environment: Environment, expression: Expression): Type | undefined {
  if (
    isFromMacro(expression) ||
    !['Reference', 'Select', 'Member', 'Literal', 'Call'].includes(expression.$type)
  )
    return undefined;
  const bounds =
    expression.$type === 'Select' && expression.right
      ? [expression.right, ...(expression.kind === ':' ? [expression.left] : [])]
      : [];
  const mayBeAnother =
    expression.$type === 'Call' &&
    environment.module.declaredOtherwise.has(firstToken(expression).image);
  if (mayBeAnother || bounds.some(isNamed)) return undefined;
  try {
    const { type, variables } = environment.bind(expression);
    // A generate loop's blocks are named with an index, and only the first one's types are at hand.
    const paths = variables?.map(({ name }) => name) ?? [environment.scope.prefix];
    const mayVary = type.kind !== 'scalar' && paths.some((path) => path.includes('].'));
    return type.parametric || type.kind === 'real' || mayVary ? undefined : type;
  } catch (error) {
    if (error instanceof FindingError) return undefined;
    throw error;
  }
}

/** Whether an operand is one unsigned bit under any parameters, and only gains zeros when widened. */
export function isOneBit(environment: Environment, expression: Expression): boolean {
  if (
    isFromMacro(expression) ||
    (expression.$type === 'Literal' && /^'[01xz]$/i.test(expression.text))
  )
    return false;
  if (expression.$type === 'Implication') return true;
  if (expression.$type === 'Binary') return ONE_BIT_BINARY.test(expression.operator);
  if (expression.$type === 'Unary') return ONE_BIT_UNARY.test(expression.operator);
  const type = fixedTypeOf(environment, expression);
  return type?.width === 1 && !type.signed;
}
