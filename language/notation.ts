import type { Formula } from '../engine/boolean/formula';
import type { Atom, Notation } from './logic-site';

export const MUX_PRECEDENCE = 0;

export type Junction = Extract<Formula, { operands: unknown }>;

export const isJunction = (formula: Formula): formula is Junction => 'operands' in formula;

/** A formula in the author's operators, with the parentheses that it needs or the author likes. */
export function printFormula(formula: Formula, atoms: readonly Atom[], notation: Notation): string {
  /** An operand that must bind tighter than `precedence`. */
  function operand(inner: Formula, precedence: number): string {
    const text = print(inner);
    return isEnclosed(inner, precedence, atoms, notation) ? `(${text})` : text;
  }

  function print(inner: Formula): string {
    switch (inner.kind) {
      case 'constant':
        return inner.value ? notation.one : notation.zero;
      case 'variable':
        return atoms[inner.index].text;
      case 'not':
        // A prefix operator under another gets parentheses: `~&a` is not `~(&a)` to a lexer.
        return notation.not.symbol + operand(inner.operand, notation.not.precedence);
      case 'mux': {
        const condition = operand(inner.condition, MUX_PRECEDENCE);
        return `${condition} ? ${operand(inner.whenTrue, MUX_PRECEDENCE)} : ${operand(inner.whenFalse, MUX_PRECEDENCE - 1)}`;
      }
      default: {
        const { kind, operands } = inner;
        if (operands.length === 0) return kind === 'and' ? notation.one : notation.zero;
        const { symbol, precedence } = notation[kind];
        return operands
          .map((each) => (each.kind === kind ? print(each) : operand(each, precedence)))
          .join(` ${symbol} `);
      }
    }
  }

  return print(formula);
}

/** Whether a formula gets parentheses as the operand of an operator that binds at `precedence`. */
export function isEnclosed(
  formula: Formula,
  precedence: number,
  atoms: readonly Atom[],
  notation: Notation,
): boolean {
  if (precedenceOf(formula, atoms, notation) <= precedence) return true;
  if (formula.kind === 'variable') return atoms[formula.index].isEnclosed === true;
  return isJunction(formula) && precedence > MUX_PRECEDENCE && notation.enclosesJunctions === true;
}

/** How tightly the text of `printFormula` binds. */
export function precedenceOf(formula: Formula, atoms: readonly Atom[], notation: Notation): number {
  switch (formula.kind) {
    case 'constant':
      return Infinity;
    case 'variable':
      return atoms[formula.index].precedence;
    case 'mux':
      return MUX_PRECEDENCE;
    default:
      return notation[formula.kind].precedence;
  }
}
