import { type Formula, variable } from '../../../engine/boolean/formula';
import { firstToken, lastToken } from '../../syntax/tokens';
import type { Environment } from '../elaboration/environment';
import type { Expression } from '../generated/ast';
import { atomOf } from './notation';
import { isFromMacro, isOneBit } from './widths';

/**
 * How an expression's value is used: only as true or false, as exactly one bit, or at a width that
 * may be greater, where `~a` and `!a` differ.
 */
export type Use = 'truth' | 'bit' | 'word';

const junctions: Record<string, 'and' | 'or' | 'xor'> = {
  '&': 'and',
  '&&': 'and',
  '|': 'or',
  '||': 'or',
  '^': 'xor',
  '~^': 'xor',
  '^~': 'xor',
};

/** Those around a macro stay, since its text may need them. */
export function withoutParentheses(expression: Expression): Expression {
  let inner = expression;
  while (inner.$type === 'Parenthesized' && !isFromMacro(inner) && !isFromMacro(inner.inner))
    inner = inner.inner;
  return inner;
}

/**
 * Reads an expression as a formula of opaque atoms, in one of two ways that are exact at any width.
 * As a truth value, each atom stands for "is not zero". Bit by bit, each stands for its bits.
 */
export class Reading {
  /** Every occurrence, in order. */
  readonly occurrences: Expression[] = [];
  /** The first occurrence of each atom. */
  readonly atoms: Expression[] = [];
  readonly operators: string[] = [];
  /** The text of each part of the formula, with its parentheses. */
  readonly sources = new Map<Formula, Expression>();
  private readonly truthValues = new Map<Expression, boolean>();

  constructor(
    private readonly environment: Environment,
    private readonly indices: Map<string, number> = new Map(),
  ) {}

  /** A reading of other text that numbers the same atoms alike. */
  again(): Reading {
    return new Reading(this.environment, new Map(this.indices));
  }

  get atomCount(): number {
    return this.indices.size;
  }

  indexOf(atom: Expression): number | undefined {
    return this.indices.get(keyOf(atom));
  }

  /** Whether the expression's value is 0 or 1 and equals its formula, in this use. */
  isTruthValue(written: Expression, use: Use): boolean {
    const expression = withoutParentheses(written);
    if (use === 'word') return this.findIfTruthValue(expression, use);
    if (!this.truthValues.has(expression))
      this.truthValues.set(expression, this.findIfTruthValue(expression, 'bit'));
    return this.truthValues.get(expression)!;
  }

  truthValue(written: Expression, use: Use): Formula {
    return this.noted(written, this.readTruthValue(withoutParentheses(written), use));
  }

  bitByBit(written: Expression): Formula {
    const formula = this.operation(withoutParentheses(written), /^(?:[&|^~]|~\^|\^~)$/, (operand) =>
      this.bitByBit(operand),
    );
    return this.noted(written, formula);
  }

  private noted(written: Expression, formula: Formula): Formula {
    this.sources.set(formula, written);
    return formula;
  }

  private readTruthValue(expression: Expression, use: Use): Formula {
    if (use === 'truth' && !this.isTruthValue(expression, use)) return this.atom(expression);
    if (
      expression.$type === 'Literal' &&
      /^1'[bdh][01]$/i.test(expression.text) &&
      !isFromMacro(expression)
    )
      return { kind: 'constant', value: expression.text.endsWith('1') };
    if (expression.$type === 'Conditional' && !isFromMacro(expression)) {
      const condition = this.truthValue(expression.condition, 'truth');
      return {
        kind: 'mux',
        condition,
        whenTrue: this.truthValue(expression.whenTrue, 'bit'),
        whenFalse: this.truthValue(expression.whenFalse, 'bit'),
      };
    }
    return this.operation(expression, /^(?:[&|^~!]|&&|\|\||~\^|\^~)$/, (operand, operator) =>
      this.truthValue(operand, /^(?:!|&&|\|\|)$/.test(operator) ? 'truth' : 'bit'),
    );
  }

  private findIfTruthValue(expression: Expression, use: Use): boolean {
    if (isFromMacro(expression)) return false;
    const all = (...operands: Expression[]): boolean =>
      operands.every((operand) => this.isTruthValue(operand, use));
    if (expression.$type === 'Conditional') return all(expression.whenTrue, expression.whenFalse);
    if (expression.$type === 'Unary' && expression.operator === '~')
      return use !== 'word' && all(expression.operand);
    if (expression.$type !== 'Binary' || !(expression.operator in junctions))
      return isOneBit(this.environment, expression);
    if (expression.operator === '&&' || expression.operator === '||') return true;
    return (
      (use !== 'word' || expression.operator.length === 1) && all(expression.left, expression.right)
    );
  }

  private operation(
    expression: Expression,
    operators: RegExp,
    read: (operand: Expression, operator: string) => Formula,
  ): Formula {
    if (isFromMacro(expression)) return this.atom(expression);
    if (
      expression.$type === 'Unary' &&
      /^[~!]$/.test(expression.operator) &&
      operators.test(expression.operator)
    ) {
      this.operators.push(expression.operator);
      return { kind: 'not', operand: read(expression.operand, expression.operator) };
    }
    if (expression.$type !== 'Binary' || !operators.test(expression.operator))
      return this.atom(expression);
    const { operator } = expression;
    const isXnor = operator.includes('~');
    const chain = [expression.right];
    let first: Expression = expression.left;
    for (
      ;
      !isXnor && first.$type === 'Binary' && first.operator === operator && !isFromMacro(first);
      first = first.left
    )
      chain.push(first.right);
    this.operators.push(...chain.slice(0, 64).map(() => operator));
    const joined: Formula = {
      kind: junctions[operator],
      operands: [first, ...chain.reverse()].map((operand) => read(operand, operator)),
    };
    return isXnor ? { kind: 'not', operand: joined } : joined;
  }

  private atom(expression: Expression): Formula {
    const key = keyOf(expression);
    if (!this.indices.has(key)) {
      this.indices.set(key, this.indices.size);
      this.atoms.push(expression);
    }
    this.occurrences.push(expression);
    return variable(this.indices.get(key)!);
  }
}

/** Spaces do not tell atoms apart, unless they end an escaped name, stand in a string or part operators. */
function keyOf(expression: Expression): string {
  const { text } = atomOf(expression);
  if (firstToken(expression) === lastToken(expression) || /["\\]/.test(text)) return text;
  return text.replace(/(?<=[\w)\]}])\s+(?=\W)|(?<=\W)\s+(?=[\w([{])/g, '');
}
