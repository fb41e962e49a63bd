import { type Cover, coverFromRows, coverToRows, cubeSize } from '../boolean/cover';
import { isop } from '../boolean/isop';
import { type TruthTable, valueAt } from '../boolean/truth-table';
import type { Budget } from '../budget';
import { exactCovering } from './covering/branch-and-bound';
import { RowCollector } from './covering/table';
import { coverOfOutput, coverOfOutputs, cubeNumbers, cubeSpace } from './cube-space';
import { allPrimes } from './primes';

const MOST_PRIMES = 2000;

/** McCluskey's table of one function. As in textbooks, the first variable is a minterm's top bit. */
export interface PrimeChart {
  /** Those that must be covered, ascending. */
  readonly minterms: readonly number[];
  /** All primes, even those of don't cares alone; the largest first. */
  readonly primes: Cover;
  /** For each prime, its share of `minterms`. */
  readonly covered: readonly (readonly number[])[];
  /** For each prime, those that no other has. It is essential if there are any. */
  readonly coveredAlone: readonly (readonly number[])[];
  /** The primes of a cover, ascending. */
  readonly chosen: readonly number[];
  /** No cover has fewer cubes, or as many with fewer literals. */
  readonly isLeast: boolean;
}

/** Turns a textbook's number of a minterm into a truth table's, and back. */
export function reverseMinterm(minterm: number, variableCount: number): number {
  let reversed = 0;
  for (let bit = 0; bit < variableCount; bit++) reversed = 2 * reversed + ((minterm >> bit) & 1);
  return reversed;
}

/** The minterms of a table, by their numbers in a textbook. */
export function mintermsOf(table: TruthTable): number[] {
  const { variableCount } = table;
  return Array.from({ length: 2 ** variableCount }, (_, minterm) => minterm).filter((minterm) =>
    valueAt(table, reverseMinterm(minterm, variableCount)),
  );
}

/** For a function between `lower` and `upper`. Undefined if its primes cannot all be listed. */
export function primeChart(
  lower: TruthTable,
  upper: TruthTable,
  budget: Budget,
): PrimeChart | undefined {
  const { variableCount } = lower;
  const space = cubeSpace(variableCount, 1);
  const found = allPrimes(space, coverOfOutputs(space, [isop(upper)]), MOST_PRIMES, budget);
  if (found === undefined) return undefined;
  const rows = coverToRows(coverOfOutput(space, found, 0)).sort(largestFirst);
  const primes = coverFromRows(variableCount, rows);
  const minterms = mintermsOf(lower);
  const covered = rows.map((row) => minterms.filter(isInside(row)));
  const owners = new Map(minterms.map((minterm): [number, number[]] => [minterm, []]));
  covered.forEach((own, prime) => own.forEach((minterm) => owners.get(minterm)!.push(prime)));
  const coveredAlone = covered.map((own) => own.filter((each) => owners.get(each)!.length === 1));

  const table = new RowCollector(budget);
  for (const columns of owners.values()) table.add(columns);
  // One more cube costs more than all the literals of a cover without a redundant cube.
  const perCube = 1 + variableCount * Math.min(minterms.length, rows.length);
  const costs = Int32Array.from(cubeNumbers(primes), (prime) => perCube + cubeSize(primes, prime));
  const chosen = exactCovering(table.finish(costs), budget).sort((low, high) => low - high);
  return { minterms, primes, covered, coveredAlone, chosen, isLeast: !budget.exhausted };
}

const bitsOf = (row: string, wanted: RegExp): number =>
  [...row].reduce((bits, value) => 2 * bits + Number(wanted.test(value)), 0);

function isInside(row: string): (minterm: number) => boolean {
  const [fixed, ones] = [bitsOf(row, /[01]/), bitsOf(row, /1/)];
  return (minterm) => (minterm & fixed) === ones;
}

function largestFirst(first: string, second: string): number {
  const freedom = (row: string): number => row.split('-').length;
  return (
    freedom(second) - freedom(first) ||
    bitsOf(first, /1/) - bitsOf(second, /1/) ||
    bitsOf(first, /-/) - bitsOf(second, /-/)
  );
}
