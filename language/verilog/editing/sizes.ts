import { textOf } from '../../source';
import { firstToken, spanOf } from '../../syntax/tokens';
import { valueOfLiteral } from '../elaboration/literals';
import { builtInType } from '../elaboration/resolve-type';
import { headerPortsOf } from '../elaboration/units';
import type * as ast from '../generated/ast';
import type { VerilogUnit } from '../unit';
import { sourceOf } from './layout';
import { nodesIn } from './nodes';
import { unlessFaulty } from './surroundings';

/** A number of bits, or a range that names a parameter or a macro, as in `[WIDTH-1:0]`. */
export type Size = number | string;

interface Declared {
  readonly type?: ast.AnyType;
  readonly declarator: ast.Declarator;
}

const CONTEXTUAL = /^(?:[-+*/%&|^~]|~\^|\^~)$/;
const SIZED_BY_LEFT = /^(?:<<<?|>>>?|\*\*)$/;

/** Widths as a module's text states them, so that they follow its parameters. It binds no name. */
export class Sizes {
  /** A name that is declared with several types has none. */
  private readonly declarations = new Map<string, Declared | undefined>();

  constructor({ syntax }: VerilogUnit) {
    const inBody = syntax.items
      .flatMap(nodesIn)
      .flatMap((node) =>
        node.$type === 'Declaration'
          ? node.declarators.map((declarator) => ({ type: node.type, declarator }))
          : [],
      );
    for (const declared of [...headerPortsOf(syntax.header), ...inBody]) {
      const { text } = declared.declarator.name;
      const earlier = this.declarations.get(text);
      const differs =
        this.declarations.has(text) && sizeOfType(earlier?.type) !== sizeOfType(declared.type);
      this.declarations.set(text, differs ? undefined : declared);
    }
  }

  ofName(name: string): Size | undefined {
    const declared = this.declarations.get(name);
    return declared?.declarator.dimensions.length === 0 ? sizeOfType(declared.type) : undefined;
  }

  /** Undefined where the text does not make it clear. Numbers without a size do not count. */
  of(expression: ast.Expression): Size | undefined {
    switch (expression.$type) {
      case 'Reference':
        return this.ofName(expression.name);
      case 'Literal':
        return Number(/^(\d+)\s*'/.exec(expression.text)?.[1]) || undefined;
      case 'Parenthesized':
        return this.of(expression.inner);
      case 'Select':
        return this.ofSelect(expression);
      case 'Unary':
        return /^[-+~]$/.test(expression.operator) ? this.of(expression.operand) : 1;
      case 'Binary':
        if (SIZED_BY_LEFT.test(expression.operator)) return this.of(expression.left);
        if (!CONTEXTUAL.test(expression.operator)) return 1;
        return this.ofWidest([expression.left, expression.right]);
      case 'Conditional':
        return this.ofWidest([expression.whenTrue, expression.whenFalse]);
      case 'Concatenation':
        return this.ofConcatenation(expression);
      default:
        return undefined;
    }
  }

  private ofWidest(operands: readonly ast.Expression[]): Size | undefined {
    const sized = operands.filter(
      (each) => each.$type !== 'Literal' || this.of(each) !== undefined,
    );
    return widest(sized.map((operand) => this.of(operand)));
  }

  private ofSelect({ base, left, kind, right }: ast.Select): Size | undefined {
    if (right !== undefined) {
      if (kind !== ':') return numberOf(right) ?? `[${sourceOf(right)}-1:0]`;
      const range = `[${sourceOf(left)}:${sourceOf(right)}]`;
      return countBetween(left, right) ?? (numberOf(right) === 0 ? range : undefined);
    }
    const declared = base.$type === 'Reference' ? this.declarations.get(base.name) : undefined;
    if (declared?.declarator.dimensions.length === 1) return sizeOfType(declared.type);
    return this.of(base) === undefined ? undefined : 1;
  }

  private ofConcatenation({ parts, repeated }: ast.Concatenation): Size | undefined {
    const sizes = repeated
      ? [numberOf(parts[0]), this.of(repeated)]
      : parts.map((part) => this.of(part));
    if (!sizes.every((size) => typeof size === 'number')) return undefined;
    return repeated ? sizes[0] * sizes[1] : sizes.reduce((sum, size) => sum + size, 0);
  }
}

/** Undefined if one is unknown, or a parameter decides which is the widest. */
export function widest(sizes: readonly (Size | undefined)[]): Size | undefined {
  if (sizes.length > 0 && sizes.every((size) => typeof size === 'number'))
    return Math.max(...sizes);
  const wide = new Set(sizes.filter((size) => size !== 1));
  return wide.size === 1 ? [...wide][0] : undefined;
}

/** The value of a number that is written out. */
export function numberOf(expression: ast.Argument): number | undefined {
  if (expression.$type !== 'Literal' || firstToken(expression).expanded) return undefined;
  const value = unlessFaulty(() => valueOfLiteral(expression));
  if (typeof value !== 'object' || value.bits.some((bit) => bit > 1)) return undefined;
  return value.bits.reduceRight((sum, bit) => 2 * sum + bit, 0);
}

function countBetween(left: ast.Argument, right: ast.Argument): number | undefined {
  const [first, last] = [numberOf(left), numberOf(right)];
  return first === undefined || last === undefined ? undefined : Math.abs(first - last) + 1;
}

function sizeOfType(type: ast.AnyType | undefined): Size | undefined {
  if (type === undefined) return 1;
  if (type.$type !== 'ImplicitType' && type.$type !== 'BuiltInType') return undefined;
  const [range, ...others] = type.dimensions;
  if (range === undefined)
    return type.$type === 'BuiltInType' ? builtInType(type.keyword)?.width : 1;
  if (others.length > 0 || range.left === undefined || range.right === undefined) return undefined;
  return countBetween(range.left, range.right) ?? textOf(spanOf(range));
}
