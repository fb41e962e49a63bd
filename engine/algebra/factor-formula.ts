import { countCoverLiterals, type Cover } from '../boolean/cover';
import {
  countLiterals,
  dual,
  type Formula,
  isReadOnce,
  not,
  operandsOf,
  substitute,
  variable,
  withOperands,
} from '../boolean/formula';
import { formulaKey } from '../boolean/formula-key';
import { irredundantCover } from '../boolean/irredundant-cover';
import { distribute } from '../boolean/multiply-out';
import { inReadingOrder } from '../boolean/reading-order';
import type { Budget } from '../budget';
import { factorCover } from './factor';

/** One attempt to reach a cover may do this much work, and a little more for each literal. */
const ATTEMPT_WORK = 4000;
const ATTEMPT_WORK_PER_LITERAL = 40;
const MOST_ATTEMPT_WORK = 500_000;
const LITERALS_READ_PER_UNIT = 4;

export type CoverFactoring = (cover: Cover, budget: Budget) => Formula;

interface Search {
  readonly budget: Budget;
  readonly factoring: CoverFactoring;
}

/**
 * An equivalent formula with as few literals as can be found, or the same object if none has
 * fewer. Each subformula is multiplied out and factored, as a sum and as a product, and the shortest
 * form wins; so parts that are too large, or are shortest with `xor` or `mux`, stay as they are.
 */
export function factorFormula(
  formula: Formula,
  budget: Budget,
  factoring: CoverFactoring = factorCover,
): Formula {
  let best = substitute(formula, variable);
  for (let next; (next = improve(best, { budget, factoring }, true)) !== best;) best = next;
  return countLiterals(best) < countLiterals(formula) ? best : formula;
}

/**
 * Of forms equally short, the one that is closest to the original wins. The root is tried as a
 * whole even if its operands used up the budget.
 */
function improve(formula: Formula, search: Search, isRoot: boolean): Formula {
  const { budget } = search;
  if (budget.exhausted) return formula;
  const size = countLiterals(formula);
  budget.spend(size / LITERALS_READ_PER_UNIT);
  if (isReadOnce(formula)) return formula;
  const operands = operandsOf(formula);
  const improved = operands.map((operand) =>
    improve(operand, search, isRoot && formula.kind === 'not'),
  );
  const changed = improved.some((operand, position) => operand !== operands[position]);
  let best = changed ? withOperands(formula, improved) : formula;
  if (formula.kind === 'not' || (budget.exhausted && !isRoot) || isReadOnce(best)) return best;
  for (const view of viewsOf(formula, best)) {
    best = shortestForm(view, best, search);
    if ((!budget.spend(size) && !isRoot) || isReadOnce(best)) break;
  }
  return best;
}

/** A formula in which variable `i` stands for `parts[i]`. */
interface View {
  readonly formula: Formula;
  readonly parts: readonly Formula[];
}

/** The whole formula, then with `xor` and `mux` left closed, then only its top two levels. */
function* viewsOf(original: Formula, improved: Formula): Generator<View> {
  const whole = viewOf(original, () => false);
  yield whole;
  const closers = [
    (part: Formula) => part.kind === 'xor' || part.kind === 'mux',
    (_: Formula, depth: number) => depth === 2,
  ];
  for (const isClosed of closers) {
    const view = viewOf(improved, isClosed);
    const differs = view.parts.some((part) => part.kind !== 'variable');
    if (differs && !isReadOnce(view.formula)) yield view;
  }
}

function viewOf(formula: Formula, isClosed: (part: Formula, depth: number) => boolean): View {
  const parts: Formula[] = [];
  const indices = new Map<string | number, number>();
  function open(part: Formula, depth: number): Formula {
    if (part.kind === 'constant') return part;
    if (part.kind === 'not') return not(open(part.operand, depth));
    if (part.kind !== 'variable' && !isClosed(part, depth)) {
      const operands = operandsOf(part).map((operand) => open(operand, depth + 1));
      return withOperands(part, operands);
    }
    const key = part.kind === 'variable' ? part.index : formulaKey(part);
    if (!indices.has(key)) indices.set(key, parts.push(part) - 1);
    return variable(indices.get(key) as number);
  }
  return { formula: open(formula, 0), parts };
}

/** Tries the cubes as written before those of a minimized cover, and sums before products. */
function shortestForm(
  { formula, parts }: View,
  known: Formula,
  { budget, factoring }: Search,
): Formula {
  const work = Math.min(
    MOST_ATTEMPT_WORK,
    ATTEMPT_WORK + ATTEMPT_WORK_PER_LITERAL * countLiterals(formula),
  );
  let best = known;
  let fewest = countLiterals(known);
  for (const [coverOf, negated] of ATTEMPTS) {
    const cover = coverOf(negated ? not(formula) : formula, parts.length, budget.allowance(work));
    budget.spend(cover === undefined ? work : countCoverLiterals(cover));
    if (cover === undefined) continue;
    const factored = inReadingOrder(factoring(cover, budget));
    const form = substitute(negated ? dual(factored) : factored, (index) => parts[index]);
    const literals = countLiterals(form);
    if (literals < fewest) [best, fewest] = [form, literals];
    if (isReadOnce(best)) break;
  }
  return best;
}

const ATTEMPTS = [
  [distribute, false],
  [distribute, true],
  [irredundantCover, false],
  [irredundantCover, true],
] as const;
