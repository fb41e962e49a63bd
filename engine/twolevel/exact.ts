import type { Cover } from '../boolean/cover';
import type { Budget } from '../budget';
import {
  afterTaking,
  complementOutputs,
  poseProblem,
  type Problem,
  type TwoLevelFunction,
} from './problem';
import { exactCovering } from './covering/branch-and-bound';
import { cheapen } from './covering/heuristic';
import { type CoveringTable, RowCollector, withUnitCosts } from './covering/table';
import {
  cubeAt,
  cubeNumbers,
  inputLiteralCount,
  isCheaper,
  joinCovers,
  selectCubes,
} from './cube-space';
import { minimizeProblem } from './espresso';
import { splitEssentials } from './essentials';
import { expand } from './expand';
import { allPrimes } from './primes';
import { makeSparse } from './sparse';

export interface ExactOptions {
  readonly mostPrimes: number;
  /** The work for listing the primes and finding the fewest cubes. */
  readonly cubeWork: number;
  /** The work, after that, for finding the fewest literals. */
  readonly literalWork: number;
}

export interface ExactResult {
  /** Right in any case, and no larger than Espresso's. */
  readonly cover: Cover;
  /** Absent if they could not all be listed. */
  readonly primeCount?: number;
  /** Listing them was given up because of `mostPrimes`. */
  readonly hasTooManyPrimes?: boolean;
  /** No cover has fewer cubes; with `literals`, none with as many has fewer input literals either. */
  readonly proved: 'nothing' | 'cubes' | 'literals';
}

/**
 * The method of Quine and McCluskey: all primes, and then a least set of them that covers the
 * function. `budget` is for the Espresso steps before and after.
 */
export function exactMinimum(
  given: TwoLevelFunction,
  options: ExactOptions,
  budget: Budget,
): ExactResult {
  const { space, on, dontCare, off } = given;
  const problem = poseProblem(given, budget);
  const heuristic = minimizeProblem(problem, on);
  const search = budget.allowance(options.cubeWork);
  const allowed = off ? complementOutputs(space, off, search) : joinCovers(heuristic, dontCare);
  const primes = allowed && allPrimes(space, allowed, options.mostPrimes, search);
  if (primes === undefined) {
    return { cover: heuristic, hasTooManyPrimes: !search.exhausted, proved: 'nothing' };
  }
  const primeCount = primes.cubeCount;
  const { essential, rest } = splitEssentials(problem, expand(problem, heuristic));
  const remaining = afterTaking(problem, essential, search);
  const table = primeTable(remaining, primes, rest);
  if (search.exhausted || budget.exhausted)
    return { cover: heuristic, primeCount, proved: 'nothing' };
  const { columns, proved } = leastColumns(table, search, budget.allowance(options.literalWork));
  const chosen = joinCovers(
    essential,
    selectCubes(primes, (prime) => columns.has(prime)),
  );
  const cover = makeSparse(problem, chosen);
  const isBeaten = proved !== 'literals' && isCheaper(space, heuristic, cover);
  return { cover: isBeaten ? heuristic : cover, primeCount, proved };
}

/** A column for each prime, which costs its input literals, and the rows that lie in some cubes. */
function primeTable(
  { space, coverage, budget }: Problem,
  primes: Cover,
  cubes: Cover,
): CoveringTable {
  const cast = { cover: primes, roles: Int32Array.from(cubeNumbers(primes)) };
  const rows = new RowCollector(budget);
  for (let cube = 0; cube < cubes.cubeCount && !budget.exhausted; cube++) {
    coverage.addRows(cubeAt(cubes, cube), cast, rows);
  }
  return rows.finish(cast.roles.map((prime) => inputLiteralCount(space, primes, prime)));
}

/** The number of cubes is settled first and alone, since equal costs let far more columns dominate. */
function leastColumns(
  table: CoveringTable,
  forCubes: Budget,
  forLiterals: Budget,
): { columns: Set<number>; proved: ExactResult['proved'] } {
  const fewest = cheapen(table, exactCovering(withUnitCosts(table), forCubes));
  if (forCubes.exhausted) return { columns: new Set(fewest), proved: 'nothing' };
  const literalsOf = (columns: number[]): number =>
    columns.reduce((sum, column) => sum + table.costs[column], 0);
  // The least charge for a cube under which no cover with one cube more can be the cheaper.
  const shortest = table.costs.reduce((least, cost) => Math.min(least, cost), literalsOf(fewest));
  const charge = 1 + Math.max(0, literalsOf(fewest) - (fewest.length + 1) * shortest);
  const costs = table.costs.map((literals) => charge + literals);
  const lightest = exactCovering({ ...table, costs }, forLiterals);
  const isBetter = lightest.length === fewest.length && literalsOf(lightest) < literalsOf(fewest);
  return {
    columns: new Set(isBetter ? lightest : fewest),
    proved: forLiterals.exhausted ? 'cubes' : 'literals',
  };
}
