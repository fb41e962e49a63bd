import { FindingError } from '../../findings/catalogue';
import { firstToken, lastToken } from '../../syntax/tokens';
import type { Environment } from '../elaboration/environment';
import { parametersIn } from '../elaboration/names';
import type { Type } from '../elaboration/types';
import type { Expression } from '../generated/ast';

const ONE_BIT_BINARY = /^(?:[=!]=[=?]?|[<>]=?|inside|->|<->)$/;
const ONE_BIT_UNARY = /^(?:~?[&|^]|\^~|!)$/;

/** It is all or part of one use of a macro, and so could be anything. */
export function isFromMacro(expression: Expression): boolean {
  const [first, last] = [firstToken(expression), lastToken(expression)];
  return first.expanded && last.expanded && first.start === last.start;
}

/** The type of a name or a selection, if no parameter and no macro could make it another. */
export function fixedTypeOf(environment: Environment, expression: Expression): Type | undefined {
  if (
    isFromMacro(expression) ||
    !['Reference', 'Select', 'Member', 'Literal', 'Call'].includes(expression.$type)
  )
    return undefined;
  try {
    const bounds =
      expression.$type === 'Select' && expression.right
        ? [expression.right, ...(expression.kind === ':' ? [expression.left] : [])]
        : [];
    if (bounds.some((bound) => parametersIn(environment.scope, bound).size > 0)) return undefined;
    const { type } = environment.bind(expression);
    return type.parametric || type.kind === 'real' ? undefined : type;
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
  if (expression.$type === 'Binary') return ONE_BIT_BINARY.test(expression.operator);
  if (expression.$type === 'Unary') return ONE_BIT_UNARY.test(expression.operator);
  const type = fixedTypeOf(environment, expression);
  return type?.width === 1 && !type.signed;
}
