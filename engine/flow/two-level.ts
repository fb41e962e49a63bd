import type { Cover } from '../boolean/cover';
import type { Budget } from '../budget';
import { collapse, type Cone } from '../twolevel/collapse';
import {
  builderIn,
  coverOfOutputs,
  type CubeSpace,
  cubeSpace,
  joinCovers,
  mergeOutputs,
} from '../twolevel/cube-space';
import { espresso } from '../twolevel/espresso';
import { exactMinimum, type ExactResult } from '../twolevel/exact';
import { complementOutputs, type TwoLevelFunction } from '../twolevel/problem';

/** A function as a PLA gives it. Without an on-set, that is all which the other two leave. */
export type TwoLevelTable = Omit<TwoLevelFunction, 'on'> & { readonly on?: Cover };

export type TwoLevelSource =
  { readonly table: TwoLevelTable } | { readonly logic: Cone; readonly dontCares?: Cone };

export interface TwoLevelOptions {
  readonly method: 'none' | 'espresso' | 'exact';
  readonly limits: Readonly<Record<TwoLevelLimit, number>>;
}

export type TwoLevelLimit =
  'coverCubes' | 'collapseSteps' | 'espressoSteps' | 'exactPrimes' | 'exactSteps';

export interface TwoLevelResult extends Omit<ExactResult, 'cover'> {
  readonly table: TwoLevelTable;
  /** The on-set before it was minimized. */
  readonly start?: Cover;
  /** The limit at which the minimization stopped early. */
  readonly stoppedBy?: TwoLevelLimit;
}

/** The share of the work for the fewest cubes that may then go into the fewest literals. */
const LITERAL_SHARE = 1 / 16;

/** Collapses logic to two levels and minimizes them, or names the limit that the cover is past. */
export function toTwoLevels(
  source: TwoLevelSource,
  { method, limits }: TwoLevelOptions,
  budget: Budget,
): TwoLevelResult | { refusedBy: TwoLevelLimit } {
  if ('table' in source && method === 'none') return { table: source.table, proved: 'nothing' };
  const given =
    'table' in source
      ? withOnSet(source.table, limits, budget)
      : collapsed(source.logic, source.dontCares, limits, budget);
  if (typeof given === 'string') return { refusedBy: given };
  if (method === 'none') return { table: given, proved: 'nothing' };
  const { space, on: start } = given;
  const tableOf = (on: Cover): TwoLevelTable => ({
    space,
    on,
    dontCare: builderIn(space).finish(),
  });
  const steps = budget.allowance(limits.espressoSteps);
  if (method === 'espresso') {
    // Some tools take a point that a PLA marks both 1 and - for a 1, so it stays covered.
    const table = tableOf(espresso({ ...given, onSetWins: 'table' in source }, steps));
    return {
      table,
      start,
      proved: 'nothing',
      stoppedBy: steps.exhausted ? 'espressoSteps' : undefined,
    };
  }
  const { exactPrimes: mostPrimes, exactSteps: cubeWork } = limits;
  const options = { mostPrimes, cubeWork, literalWork: LITERAL_SHARE * cubeWork };
  const { cover, ...proof } = exactMinimum(given, options, steps);
  const searchLimit = steps.exhausted ? 'espressoSteps' : 'exactSteps';
  const limit = proof.hasTooManyPrimes ? 'exactPrimes' : searchLimit;
  const stoppedBy = proof.proved === 'nothing' ? limit : undefined;
  return { table: tableOf(cover), start, ...proof, stoppedBy };
}

type Limits = TwoLevelOptions['limits'];

function withOnSet(
  table: TwoLevelTable,
  limits: Limits,
  budget: Budget,
): TwoLevelFunction | TwoLevelLimit {
  const { space, on, dontCare, off = dontCare } = table;
  if (on !== undefined) return { ...table, on };
  const steps = budget.allowance(limits.collapseSteps);
  const rest = complementOutputs(space, joinCovers(off, dontCare), steps);
  if (rest === undefined) return 'collapseSteps';
  return rest.cubeCount > limits.coverCubes ? 'coverCubes' : { ...table, on: rest };
}

function collapsed(
  logic: Cone,
  dontCares: Cone | undefined,
  limits: Limits,
  budget: Budget,
): TwoLevelFunction | TwoLevelLimit {
  const space = cubeSpace(logic.inputs.length, logic.outputs.length);
  const on = coverOfCone(space, logic, limits, budget);
  if (typeof on === 'string') return on;
  const dontCare = dontCares
    ? coverOfCone(space, dontCares, limits, budget)
    : builderIn(space).finish();
  return typeof dontCare === 'string' ? dontCare : { space, on, dontCare };
}

function coverOfCone(
  space: CubeSpace,
  cone: Cone,
  limits: Limits,
  budget: Budget,
): Cover | TwoLevelLimit {
  const covers = collapse(cone, limits.collapseSteps, budget);
  if (covers === undefined) return 'collapseSteps';
  const cubes = covers.reduce((sum, { cubeCount }) => sum + cubeCount, 0);
  if (cubes > limits.coverCubes) return 'coverCubes';
  return mergeOutputs(space, coverOfOutputs(space, covers));
}
