import { textOf } from '../../source';
import { spanOf } from '../../syntax/tokens';
import { namesIn } from '../editing/nodes';
import type { Environment } from '../elaboration/environment';
import { isUnpacked } from '../elaboration/types';
import type { Variable } from '../elaboration/variable';
import type * as ast from '../generated/ast';
import { fixedTypeOf, isFromMacro } from '../sites/widths';
import type { ModuleText } from './module-text';

/** A width and a sign that hold for any parameters. A width that depends on them is a range's text. */
export interface Shape {
  readonly width: number | string;
  readonly signed: boolean;
}

export const ONE_BIT: Shape = { width: 1, signed: false };

export const isSameShape = (first: Shape | undefined, second: Shape | undefined): boolean =>
  first !== undefined && first.width === second?.width && first.signed === second.signed;

/** Their operands take the width and the sign of the whole expression. */
export const SHARES_CONTEXT = /^(?:[-+*/%&|^~]|~\^|\^~)$/;
export const COMPARES = /^(?:[=!]=[=?]?|[<>]=?)$/;
const SHIFTS = /^(?:<<<?|>>>?|\*\*)$/;

export const passesContextDown = ({ operator }: ast.Unary): boolean => /^[-+~]$/.test(operator);

/** Finds the shapes of expressions in one scope. */
export class Shapes {
  constructor(
    private readonly text: ModuleText,
    private readonly environment: Environment,
  ) {}

  /** That of an expression by itself; undefined if it is not certain. */
  of(expression: ast.Expression): Shape | undefined {
    if (isFromMacro(expression)) return undefined;
    switch (expression.$type) {
      case 'Parenthesized':
        return this.of(expression.inner);
      case 'Unary':
        return passesContextDown(expression) ? this.of(expression.operand) : ONE_BIT;
      case 'Binary':
        if (SHIFTS.test(expression.operator)) return this.of(expression.left);
        if (!SHARES_CONTEXT.test(expression.operator)) return ONE_BIT;
        return common(this.of(expression.left), this.of(expression.right));
      case 'Conditional':
        return common(this.of(expression.whenTrue), this.of(expression.whenFalse));
      case 'Concatenation':
        return this.ofConcatenation(expression);
      case 'SystemCall':
        return this.ofSignCast(expression);
      case 'Literal':
        return /^\d[\d_]*\s*'/.test(expression.text) ? this.ofOperand(expression) : undefined;
      default:
        return this.ofOperand(expression);
    }
  }

  private ofVariable({ type, declaration }: Variable): Shape | undefined {
    const declared = declaration && this.text.declared(declaration.name);
    if (declared === undefined || declared.declarator.dimensions.length > 0) return undefined;
    const written = declared.type;
    if (written === undefined) return type.kind === 'scalar' ? type : undefined;
    if (written.$type !== 'ImplicitType' && written.$type !== 'BuiltInType') return undefined;
    const range = written.dimensions
      .map((each) => textOf(spanOf(each)).replace(/\s/g, ''))
      .join('');
    const names = namesIn(written);
    if (type.kind === 'real' || written.dimensions.length > 1) return undefined;
    if (names.length === 0 && !range.includes('`')) return type;
    const isSteady =
      /^\[[^]*\]$/.test(range) &&
      !/\/[/*]/.test(range) &&
      !(range.includes('`') && this.text.changesMacros) &&
      names.every((name) => this.text.declarationsOf(name).length <= 1);
    return isSteady ? { width: range, signed: type.signed } : undefined;
  }

  /** That of the signal which a name declares in this scope. */
  ofDeclared(name: ast.Name): Shape | undefined {
    const meaning = this.environment.scope.find(name.text);
    const isOwn = meaning?.kind === 'variable' && meaning.variable.declaration?.name === name;
    return isOwn ? this.ofVariable(meaning.variable) : undefined;
  }

  private ofOperand(expression: ast.Expression): Shape | undefined {
    const { text, environment } = this;
    if (!namesIn(expression).every((name) => text.isFirm(name, spanOf(expression))))
      return undefined;
    const type = fixedTypeOf(environment, expression);
    if (type !== undefined) return isUnpacked(type) ? undefined : type;
    const meaning = expression.$type === 'Reference' && environment.scope.find(expression.name);
    return meaning && meaning.kind === 'variable' ? this.ofVariable(meaning.variable) : undefined;
  }

  private ofConcatenation({ parts, repeated, direction }: ast.Concatenation): Shape | undefined {
    if (direction !== undefined) return undefined;
    const widthOf = (part: ast.Expression): number => Number(this.of(part)?.width);
    const width = repeated
      ? Number(textOf(spanOf(parts[0]))) * widthOf(repeated)
      : parts.reduce((sum, part) => sum + widthOf(part), 0);
    return width > 0 ? { width, signed: false } : undefined;
  }

  private ofSignCast({ name, arguments: [argument] }: ast.SystemCall): Shape | undefined {
    const value = /^\$(?:un)?signed$/.test(name) ? argument?.value : undefined;
    const inner = value && value.$type !== 'TypeArgument' ? this.of(value) : undefined;
    return inner && { width: inner.width, signed: name === '$signed' };
  }
}

function common(first: Shape | undefined, second: Shape | undefined): Shape | undefined {
  if (first === undefined || second === undefined) return undefined;
  const signed = first.signed && second.signed;
  if (isWithin(first, second)) return { width: second.width, signed };
  return isWithin(second, first) ? { width: first.width, signed } : undefined;
}

/** It is never the wider of the two. */
export function isWithin(inner: Shape | undefined, outer: Shape): boolean {
  if (inner === undefined) return false;
  const [narrow, wide] = [inner.width, outer.width];
  return narrow === wide || narrow === 1 || Number(narrow) < Number(wide);
}

/** `signed [7:0] `, to stand between `wire` and a name. */
export function typeText({ width, signed }: Shape): string {
  const range = typeof width === 'string' ? `${width} ` : width > 1 ? `[${width - 1}:0] ` : '';
  return (signed ? 'signed ' : '') + range;
}
