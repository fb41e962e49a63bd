import {
  countLiterals,
  type Formula,
  junction,
  not,
  operandsOf,
  withOperands,
} from '../../engine/boolean/formula';
import type { Refactoring } from './refactoring';

/** In a longer expression the first place is an arbitrary one, and slow to read again. */
const MOST_LITERALS = 64;

/** `~(a & b)`  →  `~a | ~b`, and back */
export const deMorgan: Refactoring = {
  id: 'de-morgan',
  title: "Apply De Morgan's law",
  purpose: 'rewrite',
  form: 'operators',
  propose: ({ formula }) =>
    countLiterals(formula) > MOST_LITERALS ? undefined : atFirstPlace(formula),
};

/** The outermost place wins, and then the leftmost. A selection reaches the others. */
function atFirstPlace(formula: Formula): Formula | undefined {
  const here = moveNegation(formula);
  if (here !== undefined) return here;
  const operands = operandsOf(formula);
  for (const [position, operand] of operands.entries()) {
    const changed = atFirstPlace(operand);
    if (changed !== undefined) return withOperands(formula, operands.with(position, changed));
  }
  return undefined;
}

/** Into a negated sum or product, or out of one whose operands are all negated. */
function moveNegation(formula: Formula): Formula | undefined {
  const inner = formula.kind === 'not' ? formula.operand : formula;
  if (inner.kind !== 'and' && inner.kind !== 'or') return undefined;
  if (inner === formula && inner.operands.some(({ kind }) => kind !== 'not')) return undefined;
  const opposite = junction(inner.kind === 'and' ? 'or' : 'and', inner.operands.map(not));
  return inner === formula ? not(opposite) : opposite;
}
