import { removeContainedCubes } from '../boolean/containment';
import {
  commonCube,
  countCoverLiterals,
  type Cover,
  CoverBuilder,
  formulaOfCover,
  formulaOfLiteral,
  hasEmptyCube,
  literalCounts,
  literalsIn,
  literalsOfCube,
} from '../boolean/cover';
import { and, constant, type Formula, or } from '../boolean/formula';
import type { Budget } from '../budget';
import { Dividend, divideByLiteral, makeCubeFree } from './division';
import { forEachKernel, repeatedLiterals } from './kernels';

/** Larger covers are split by quick steps first: a search would see too few of their kernels. */
const MOST_CUBES_SEARCHED = 128;
/** The most work spent on choosing one divisor. */
const SEARCH_WORK = 40_000;
/** Each product split off costs a pass over the rest, which is quadratic on a wide, sparse cover. */
const SPLITTING_WORK = 1_000_000;
/** The most work spent on finding cubes that lie inside others. */
const CONTAINMENT_WORK = 4_000_000;

/** Picks a kernel of a cube-free cover in which some literal repeats, other than the cover. */
type DivisorChoice = (dividend: Dividend) => Cover;

/**
 * Good factoring (Brayton, Rudell, Sangiovanni-Vincentelli and Wang, "MIS: A Multiple-Level Logic
 * Optimization System"): each step divides by the kernel that saves most literals. It always
 * answers, as the steps after the budget is spent are those of quick factoring.
 */
export function factorCover(cover: Cover, budget: Budget): Formula {
  return factorWith(cover, budget, (dividend) =>
    budget.exhausted || dividend.cover.cubeCount > MOST_CUBES_SEARCHED
      ? levelZeroKernel(dividend.cover)
      : bestKernel(dividend, budget),
  );
}

/** Quick factoring: each step divides by one kernel of level 0, found without a search. */
export function quickFactorCover(cover: Cover, budget: Budget): Formula {
  return factorWith(cover, budget, (dividend) => levelZeroKernel(dividend.cover));
}

function factorWith(cover: Cover, budget: Budget, choose: DivisorChoice): Formula {
  if (cover.cubeCount < 2 || repeatedLiterals(cover).length === 0) return formulaOfCover(cover);
  return factor(removeContainedCubes(cover, budget.allowance(CONTAINMENT_WORK)), choose);
}

function factor(cover: Cover, choose: DivisorChoice): Formula {
  if (hasEmptyCube(cover)) return constant(true);
  const terms: Formula[] = [];
  let rest = cover;
  for (let work = 0; repeatedLiterals(rest).length > 0; work += rest.cubeCount * rest.stride) {
    if (work > SPLITTING_WORK) {
      return or([...terms, ...groupByLiteral(rest).map((group) => factor(group, choose))]);
    }
    const { product, remainder } = splitOffProduct(rest, choose);
    terms.push(product);
    rest = remainder;
  }
  return or([...terms, formulaOfCover(rest)]);
}

/** Puts each cube with the others that have the same most frequent literal, in one pass. */
function groupByLiteral(cover: Cover): Cover[] {
  const counts = literalCounts(cover);
  const groups = new Map<number, CoverBuilder>();
  for (let cube = 0; cube < cover.cubeCount; cube++) {
    const literal = mostFrequent(literalsOfCube(cover, cube), counts);
    const group = groups.get(literal) ?? new CoverBuilder(cover.variableCount, 1);
    groups.set(literal, group);
    group.addCopy(cover, cube);
  }
  return Array.from(groups.values(), (group) => group.finish());
}

interface Split {
  readonly product: Formula;
  readonly remainder: Cover;
}

function splitOffProduct(cover: Cover, choose: DivisorChoice): Split {
  const shared = literalsIn(commonCube(cover));
  if (shared.length > 0) return splitOffLiteral(cover, shared, choose);
  const dividend = new Dividend(cover);
  const quotient = dividend.quotient(choose(dividend));
  if (quotient.cubeCount === 1) {
    return splitOffLiteral(cover, literalsIn(commonCube(quotient)), choose);
  }
  // Dividing back by the quotient may find a larger divisor than the kernel that led to it.
  const first = makeCubeFree(quotient);
  const { quotient: second, remainder } = dividend.divide(first);
  const common = literalsIn(commonCube(second));
  if (common.length > 0) return splitOffLiteral(cover, common, choose);
  return { product: and([factor(first, choose), factor(second, choose)]), remainder };
}

/** Literal factoring: takes the most frequent of some literals out of all cubes that have it. */
function splitOffLiteral(cover: Cover, candidates: number[], choose: DivisorChoice): Split {
  const literal = mostFrequent(candidates, literalCounts(cover));
  const { quotient, remainder } = divideByLiteral(cover, literal);
  const cube = [literal, ...literalsIn(commonCube(quotient))].map(formulaOfLiteral);
  return { product: and([...cube, factor(makeCubeFree(quotient), choose)]), remainder };
}

function mostFrequent(literals: readonly number[], counts: Int32Array): number {
  return literals.reduce((best, literal) => (counts[literal] > counts[best] ? literal : best));
}

function levelZeroKernel(cover: Cover): Cover {
  let kernel = cover;
  for (let repeated; (repeated = repeatedLiterals(kernel)).length > 0;) {
    kernel = makeCubeFree(
      divideByLiteral(kernel, mostFrequent(repeated, literalCounts(kernel))).quotient,
    );
  }
  return kernel;
}

function bestKernel(dividend: Dividend, budget: Budget): Cover {
  const { cover } = dividend;
  const search = budget.allowance(SEARCH_WORK);
  let best = cover;
  let bestSaving = 0;
  forEachKernel(cover, search, (kernel) => {
    const work = cover.cubeCount * cover.stride;
    search.spend(work);
    budget.spend(work);
    const saving = literalsSaved(kernel, dividend.quotient(kernel));
    if (saving > bestSaving) [best, bestSaving] = [kernel, saving];
  });
  return bestSaving > 0 ? best : levelZeroKernel(cover);
}

/** What writing a product of two sums saves against multiplying it out. */
function literalsSaved(first: Cover, second: Cover): number {
  return (
    (second.cubeCount - 1) * countCoverLiterals(first) +
    (first.cubeCount - 1) * countCoverLiterals(second)
  );
}
