import {
  countLiterals,
  type Formula,
  operandsOf,
  substitute,
  variable,
} from '../../engine/boolean/formula';
import { Budget } from '../../engine/budget';
import { minimizeToProduct, minimizeToSum } from '../../engine/twolevel/minimize-formula';

const MINIMIZING_WORK = 400_000;
/** A two-level form may have twice the literals of what it replaces, but only this many more. */
const MOST_LITERALS_ADDED = 16;

type Level = 'and' | 'or' | 'xor';

/** The minimized sum (`or`) or product (`and`), if it is news and of a size that one would read. */
export function twoLevelForm(formula: Formula, outer: 'and' | 'or'): Formula | undefined {
  const isAlready = isTwoLevel(formula, outer, outer === 'or' ? 'and' : 'or');
  const minimize = outer === 'or' ? minimizeToSum : minimizeToProduct;
  const minimized = minimize(formula, new Budget(MINIMIZING_WORK));
  const written = countLiterals(formula);
  const most = isAlready ? written - 1 : written + Math.min(written, MOST_LITERALS_ADDED);
  return minimized && countLiterals(minimized) <= most ? minimized : undefined;
}

/** Whether it is an `outer` operation of `inner` operations of literals. Either may be missing. */
export function isTwoLevel(formula: Formula, outer: Level, inner: Level): boolean {
  const under = (kind: Level, part: Formula): readonly Formula[] =>
    part.kind === kind ? operandsOf(part) : [part];
  return under(outer, substitute(formula, variable))
    .flatMap((term) => under(inner, term))
    .every((factor) => operandsOf(factor.kind === 'not' ? factor.operand : factor).length === 0);
}
