import type { AstNode } from 'langium';
import type * as ast from '../generated/ast';
import { atomOf, bindingOf } from '../sites/notation';
import { withoutParentheses } from '../sites/reading';
import { isFromMacro } from '../sites/widths';
import type { ModuleText } from './module-text';
import {
  COMPARES,
  isSameShape,
  isWithin,
  passesContextDown,
  type Shape,
  type Shapes,
  SHARES_CONTEXT,
} from './shapes';

const ASSOCIATIVE = /^(?:&&?|\|\|?|\^)$/;

/** Writes a wire's value for the places that read the wire, with the wire's width and sign. */
export class InlinedValue {
  private readonly value: ast.Expression;
  private readonly own: Shape | undefined;

  constructor(
    private readonly text: ModuleText,
    private readonly shapes: Shapes,
    written: ast.Expression,
    private readonly wire: Shape,
  ) {
    this.value = withoutParentheses(written);
    this.own = shapes.of(this.value);
  }

  /** Undefined where the language has no way to say it. */
  inPlaceOf(use: ast.Expression): string | undefined {
    const { own, wire, value } = this;
    const written = atomOf(value).text;
    const parent = this.text.parentOf(use) as ast.Expression;
    if (['Select', 'Member'].includes(parent.$type) && 'base' in parent && parent.base === use)
      return undefined;
    if (this.targetOf(use)?.width === wire.width) return written;
    if (own === undefined) return undefined;
    if (isSameShape(own, wire) && (this.isClosed(value) || !this.isWidened(use)))
      return this.needsParentheses(use) ? `(${written})` : written;
    // The operand of a concatenation or of `$signed` takes nothing from its surroundings.
    if (own.width === wire.width) return wire.signed ? `$signed(${written})` : `{${written}}`;
    const missing = Number(wire.width) - Number(own.width);
    if (missing > 0 && !own.signed && !wire.signed && this.isClosed(value))
      return `{${missing}'b0, ${written}}`;
    if (typeof wire.width === 'string' || !this.text.unit.file.isSystemVerilog) return undefined;
    const cast = `${wire.width}'(${written})`;
    return own.signed === wire.signed ? cast : `$${wire.signed ? '' : 'un'}signed(${cast})`;
  }

  /** Working it out at a greater width gives the same as extending it. */
  private isClosed(expression: ast.Expression): boolean {
    const all = (...operands: ast.Expression[]): boolean =>
      !this.wire.signed && operands.every((operand) => this.isClosed(operand));
    switch (expression.$type) {
      case 'Parenthesized':
        return this.isClosed(expression.inner);
      case 'Unary':
        return !passesContextDown(expression);
      case 'Binary':
        if (/^[&|^]$/.test(expression.operator)) return all(expression.left, expression.right);
        return COMPARES.test(expression.operator) || /^(?:&&|\|\|)$/.test(expression.operator);
      case 'Conditional':
        return all(expression.whenTrue, expression.whenFalse);
      default:
        return !(expression.$type === 'Literal' && /[xz?]/i.test(expression.text));
    }
  }

  /** Whether what surrounds an operand may give it another width or sign than the wire's. */
  private isWidened(operand: ast.Expression): boolean {
    const parent = this.text.parentOf(operand) as ast.Expression | ast.Header;
    const fit = (...others: ast.Expression[]): boolean =>
      !this.wire.signed && others.every((each) => isWithin(this.shapes.of(each), this.wire));
    switch (parent.$type) {
      case 'Parenthesized':
        return this.isWidened(parent);
      case 'Unary':
        return passesContextDown(parent) && this.isWidened(parent);
      case 'Binary':
        if (/^(?:&&|\|\|)$/.test(parent.operator)) return false;
        if (!fit(parent.left, parent.right)) return true;
        if (COMPARES.test(parent.operator)) return false;
        return !SHARES_CONTEXT.test(parent.operator) || this.isWidened(parent);
      case 'Conditional':
        if (parent.condition === operand) return false;
        return !fit(parent.whenTrue, parent.whenFalse) || this.isWidened(parent);
      case 'Header':
        return this.text.parentOf(parent)?.$type !== 'If';
      case 'Concatenation':
        return this.text.parentOf(parent)?.$type === 'Binary' && this.isInSet(parent);
      default:
        return !isWithin(this.targetOf(operand), this.wire);
    }
  }

  private isInSet(braces: AstNode): boolean {
    return (this.text.parentOf(braces) as ast.Binary).operator === 'inside';
  }

  /** The shape of what an expression is assigned to, if it is the whole value. */
  private targetOf(value: ast.Expression): Shape | undefined {
    const parent = this.text.parentOf(value) as ast.Assignment | ast.Update | ast.Declarator;
    if (parent.value !== value) return undefined;
    if (parent.$type === 'Declarator') return this.shapes.ofDeclared(parent.name);
    const isPlain =
      parent.$type === 'Assignment' ||
      (parent.$type === 'Update' && /^<?=$/.test(parent.operator ?? ''));
    return isPlain ? this.shapes.of(parent.target) : undefined;
  }

  private needsParentheses(use: ast.Expression): boolean {
    const { value } = this;
    const parent = this.text.parentOf(use) as ast.Expression;
    if (bindingOf(value) === Infinity && !isFromMacro(value)) return false;
    if (parent.$type === 'Binary' && value.$type === 'Binary')
      return value.operator !== parent.operator || !ASSOCIATIVE.test(value.operator);
    if (value.$type === 'Unary' && /^[~!]$/.test(value.operator) && !isFromMacro(parent))
      return parent.$type === 'Unary' || (parent.$type === 'Binary' && parent.operator === '^');
    return !/^(?:Parenthesized|Header|Assignment|Update|Declarator|Connection|Concatenation)$/.test(
      parent.$type,
    );
  }
}
