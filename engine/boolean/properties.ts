import type { Budget } from '../budget';
import { type Bdd, BDD_FALSE, type BddManager, withBdds } from './bdd';
import type { Cover } from './cover';
import { type Formula, variablesOf } from './formula';

/** Whether raising a variable can only raise the function, only lower it, do both, or do nothing. */
export type Unateness = 'positive' | 'negative' | 'binate' | 'independent';

export interface Properties {
  /** For each variable. */
  readonly unateness: readonly Unateness[];
  /** For each variable, where the function changes with it. Absent if the budget was spent. */
  readonly differences: readonly (Cover | undefined)[];
  /**
   * Sets of literals (as in a `Cover`) of which any two may be exchanged, among the variables that
   * matter. Each set starts with an uncomplemented literal. Absent if the budget was spent.
   */
  readonly symmetries?: readonly (readonly number[])[];
}

/** Exact, by cofactors of a BDD. Undefined if the budget does not even reach the unateness. */
export function propertiesOf(
  formula: Formula,
  variableCount: number,
  budget: Budget,
): Properties | undefined {
  const variables = Array.from({ length: variableCount }, (_, index) => index);
  return withBdds([...new Set([...variablesOf(formula), ...variables])], budget, (bdds) => {
    const root = bdds.ofFormula(formula);
    const halves = variables.map((index) => halvesOf(bdds, root, index));
    const unateness = halves.map((each) => unatenessOf(bdds, each));
    const support = variables.filter((index) => unateness[index] !== 'independent');
    const symmetries = bdds.attempt(budget, () => symmetriesOf(bdds, halves, support));
    const differences = halves.map(([low, high]) =>
      bdds.attempt(budget, () => bdds.toCover(variableCount, bdds.xor(low, high))),
    );
    return { unateness, symmetries, differences };
  });
}

type Halves = readonly [low: Bdd, high: Bdd];

function halvesOf(bdds: BddManager, root: Bdd, index: number): Halves {
  return [bdds.cofactor(root, index, false), bdds.cofactor(root, index, true)];
}

function unatenessOf(bdds: BddManager, [low, high]: Halves): Unateness {
  if (low === high) return 'independent';
  if (bdds.and(low, high ^ 1) === BDD_FALSE) return 'positive';
  return bdds.and(high, low ^ 1) === BDD_FALSE ? 'negative' : 'binate';
}

/** Symmetry is transitive, so a variable is compared with the first of each set only. */
function symmetriesOf(
  bdds: BddManager,
  halves: readonly Halves[],
  support: readonly number[],
): number[][] {
  const sets: number[][] = [];
  const joins = (set: number[], index: number): boolean => {
    bdds.spend(1);
    const [[neither, second], [first, both]] = halves[set[0] >> 1].map((half) =>
      halvesOf(bdds, half, index),
    );
    if (first !== second && neither !== both) return false;
    set.push(2 * index + (first === second ? 0 : 1));
    return true;
  };
  for (const index of support) if (!sets.some((set) => joins(set, index))) sets.push([2 * index]);
  return sets.filter((set) => set.length > 1);
}
