/** A Boolean expression as a tree: as it was written, or as factoring left it. */
export type Formula =
  | { readonly kind: 'constant'; readonly value: boolean }
  | { readonly kind: 'variable'; readonly index: number }
  | { readonly kind: 'not'; readonly operand: Formula }
  | { readonly kind: 'and' | 'or' | 'xor'; readonly operands: readonly Formula[] }
  | {
      readonly kind: 'mux';
      readonly condition: Formula;
      readonly whenTrue: Formula;
      readonly whenFalse: Formula;
    };

// The constructors fold constants and double negations, and merge nested operators of one kind.
// To keep a formula exactly as it was written, build its objects directly.

const ZERO: Formula = { kind: 'constant', value: false };
const ONE: Formula = { kind: 'constant', value: true };

export const constant = (value: boolean): Formula => (value ? ONE : ZERO);

export const variable = (index: number): Formula => ({ kind: 'variable', index });

export function not(operand: Formula): Formula {
  if (operand.kind === 'constant') return constant(!operand.value);
  return operand.kind === 'not' ? operand.operand : { kind: 'not', operand };
}

export const and = (operands: readonly Formula[]): Formula => junction('and', operands);

export const or = (operands: readonly Formula[]): Formula => junction('or', operands);

export function junction(kind: 'and' | 'or', operands: readonly Formula[]): Formula {
  const neutral = kind === 'and';
  const kept: Formula[] = [];
  for (const operand of operands) {
    if (operand.kind === kind) for (const inner of operand.operands) kept.push(inner);
    else if (operand.kind !== 'constant') kept.push(operand);
    else if (operand.value !== neutral) return operand;
  }
  return kept.length > 1 ? { kind, operands: kept } : (kept[0] ?? constant(neutral));
}

export function xor(operands: readonly Formula[]): Formula {
  const kept: Formula[] = [];
  let inverted = false;
  for (const operand of operands) {
    if (operand.kind === 'xor') for (const inner of operand.operands) kept.push(inner);
    else if (operand.kind !== 'constant') kept.push(operand);
    else if (operand.value) inverted = !inverted;
  }
  const sum: Formula = kept.length > 1 ? { kind: 'xor', operands: kept } : (kept[0] ?? ZERO);
  return inverted ? not(sum) : sum;
}

export function mux(condition: Formula, whenTrue: Formula, whenFalse: Formula): Formula {
  if (condition.kind === 'constant') return condition.value ? whenTrue : whenFalse;
  return { kind: 'mux', condition, whenTrue, whenFalse };
}

/** The complement, with the negation pushed through `and` and `or` by De Morgan's laws. */
export function dual(formula: Formula): Formula {
  if (formula.kind !== 'and' && formula.kind !== 'or') return not(formula);
  return junction(formula.kind === 'and' ? 'or' : 'and', formula.operands.map(dual));
}

export function operandsOf(formula: Formula): readonly Formula[] {
  switch (formula.kind) {
    case 'constant':
    case 'variable':
      return [];
    case 'not':
      return [formula.operand];
    case 'mux':
      return [formula.condition, formula.whenTrue, formula.whenFalse];
    default:
      return formula.operands;
  }
}

/** The same operator on other operands, given in the order of `operandsOf`. */
export function withOperands(formula: Formula, operands: readonly Formula[]): Formula {
  switch (formula.kind) {
    case 'constant':
    case 'variable':
      return formula;
    case 'not':
      return not(operands[0]);
    case 'mux':
      return mux(operands[0], operands[1], operands[2]);
    case 'xor':
      return xor(operands);
    default:
      return junction(formula.kind, operands);
  }
}

/** Puts a formula in the place of each variable. */
export function substitute(formula: Formula, replacement: (index: number) => Formula): Formula {
  if (formula.kind === 'variable') return replacement(formula.index);
  const operands = operandsOf(formula).map((operand) => substitute(operand, replacement));
  return withOperands(formula, operands);
}

/** Visits each occurrence of a variable, from left to right. */
export function forEachVariable(formula: Formula, visit: (index: number) => void): void {
  if (formula.kind === 'variable') visit(formula.index);
  else if (formula.kind === 'not') forEachVariable(formula.operand, visit);
  else for (const operand of operandsOf(formula)) forEachVariable(operand, visit);
}

/** The number of occurrences of variables. */
export function countLiterals(formula: Formula): number {
  if (formula.kind === 'variable') return 1;
  if (formula.kind === 'not') return countLiterals(formula.operand);
  let count = 0;
  for (const operand of operandsOf(formula)) count += countLiterals(operand);
  return count;
}

/** The variables that occur, in the order of first appearance. */
export function variablesOf(formula: Formula): number[] {
  const seen = new Set<number>();
  forEachVariable(formula, (index) => seen.add(index));
  return [...seen];
}

/** Whether no variable occurs twice, so that there is nothing to factor. */
export function isReadOnce(formula: Formula): boolean {
  return variablesOf(formula).length === countLiterals(formula);
}

export function evaluate(formula: Formula, valueOf: (index: number) => boolean): boolean {
  const holds = (operand: Formula): boolean => evaluate(operand, valueOf);
  switch (formula.kind) {
    case 'constant':
      return formula.value;
    case 'variable':
      return valueOf(formula.index);
    case 'not':
      return !holds(formula.operand);
    case 'and':
      return formula.operands.every(holds);
    case 'or':
      return formula.operands.some(holds);
    case 'xor':
      return formula.operands.filter(holds).length % 2 === 1;
    case 'mux':
      return holds(holds(formula.condition) ? formula.whenTrue : formula.whenFalse);
  }
}
