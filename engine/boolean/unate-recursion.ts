import type { Budget } from '../budget';
import { liesInside, removeContainedCubes } from './containment';
import {
  cofactor,
  commonCube,
  constantCover,
  type Cover,
  CoverBuilder,
  hasEmptyCube,
  literalCounts,
  literalsIn,
  literalsOfCube,
} from './cover';

// The unate recursive paradigm of Brayton, Hachtel, McMullen and Sangiovanni-Vincentelli,
// "Logic Minimization Algorithms for VLSI Synthesis".

/** Whether a cover is the constant 1. Undefined if the budget is spent. */
export function isTautology(cover: Cover, budget: Budget): boolean | undefined {
  if (hasEmptyCube(cover)) return true;
  if (cover.cubeCount === 0) return false;
  if (!budget.spend(workOf(cover))) return undefined;
  const counts = literalCounts(cover);
  const reduced = withoutUnateCubes(cover, counts);
  if (reduced.cubeCount < cover.cubeCount) return isTautology(reduced, budget);
  const index = splittingVariable(counts);
  return (
    isTautology(cofactor(cover, index, false), budget) &&
    isTautology(cofactor(cover, index, true), budget)
  );
}

/** A cover of the complement, with no cube inside another. Undefined if the budget is spent. */
export function complement(cover: Cover, budget: Budget): Cover | undefined {
  if (hasEmptyCube(cover)) return constantCover(cover.variableCount, false);
  if (cover.cubeCount === 0) return constantCover(cover.variableCount, true);
  if (!budget.spend(workOf(cover))) return undefined;
  const result = new CoverBuilder(cover.variableCount);
  const common = commonCube(cover);
  if (common.some((word) => word !== 0)) {
    const quotient = new CoverBuilder(cover.variableCount, cover.cubeCount);
    for (let cube = 0; cube < cover.cubeCount; cube++) quotient.addCopy(cover, cube, common);
    const rest = complement(quotient.finish(), budget);
    if (rest === undefined) return undefined;
    for (const literal of literalsIn(common)) result.addLiterals([literal ^ 1]);
    result.addAll(rest);
    return result.finish();
  }
  const index = splittingVariable(literalCounts(cover));
  const on = complement(cofactor(cover, index, true), budget);
  const off = on && complement(cofactor(cover, index, false), budget);
  if (!on || !off || !budget.spend((on.cubeCount + 1) * workOf(off))) return undefined;
  addHalf(result, on, 2 * index, off);
  addHalf(result, off, 2 * index + 1, on);
  const merged = removeContainedCubes(result.finish(), budget);
  return budget.exhausted ? undefined : merged;
}

const workOf = (cover: Cover): number => (cover.cubeCount + 1) * cover.stride;

/** A cube that the other half covers too does not need the literal that tells the halves apart. */
function addHalf(result: CoverBuilder, half: Cover, literal: number, otherHalf: Cover): void {
  for (let cube = 0; cube < half.cubeCount; cube++) {
    result.addCopy(half, cube);
    let other = 0;
    while (other < otherHalf.cubeCount && !liesInside(half, cube, otherHalf, other)) other++;
    if (other === otherHalf.cubeCount) result.include(literal);
  }
}

/** The worst case for a tautology has each unate variable at the value that its cubes lack. */
function withoutUnateCubes(cover: Cover, counts: Int32Array): Cover {
  const kept = new CoverBuilder(cover.variableCount, cover.cubeCount);
  for (let cube = 0; cube < cover.cubeCount; cube++) {
    if (literalsOfCube(cover, cube).every((literal) => counts[literal ^ 1] > 0)) {
      kept.addCopy(cover, cube);
    }
  }
  return kept.finish();
}

/** The most frequent binate variable, or of a unate cover the most frequent variable. */
function splittingVariable(counts: Int32Array): number {
  let best = 0;
  let bestScore = 0;
  for (let index = 0; 2 * index < counts.length; index++) {
    const [positive, negative] = [counts[2 * index], counts[2 * index + 1]];
    const score = positive + negative + (positive > 0 && negative > 0 ? 2 ** 32 : 0);
    if (score > bestScore) [best, bestScore] = [index, score];
  }
  return best;
}
