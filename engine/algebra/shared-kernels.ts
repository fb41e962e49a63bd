import {
  type Cover,
  CoverBuilder,
  formulaOfCover,
  formulaOfLiteral,
  literalsOfCube,
} from '../boolean/cover';
import {
  and,
  countLiterals,
  dual,
  type Formula,
  not,
  operandsOf,
  or,
  variablesOf,
  withOperands,
} from '../boolean/formula';
import { multiplyOut } from '../boolean/multiply-out';
import type { Budget } from '../budget';
import { divide } from './division';
import { factorCover } from './factor';
import { forEachKernel } from './kernels';

/** Cubes as lists of literals, so that formulas with different numbers of variables can share them. */
export type Cubes = readonly (readonly number[])[];

/** What multiplying out one part of a formula, or listing its kernels, may take. */
const WORK_PER_PART = 4000;

export const formulaOfCubes = (cubes: Cubes): Formula =>
  or(cubes.map((cube) => and(cube.map(formulaOfLiteral))));

/**
 * The sums that divide both `subject` and some of `others`, the most promising first. Two
 * expressions have a common divisor of several cubes only where two of their kernels intersect in
 * several cubes (Brayton and McMullen). Complements have kernels too, so a common product is found
 * as a sum of complemented literals. Only the variables that `isShared` accepts occur in the result.
 */
export function findSharedKernels(
  subject: Formula,
  others: readonly Formula[],
  isShared: (variable: number) => boolean,
  budget: Budget,
): Cubes[] {
  const own = kernelsOf(subject, isShared, budget);
  const theirs = others.map((other) => kernelsOf(other, isShared, budget));
  const found = new Map<string, CubeSet>();
  const intersectAll = (firsts: readonly CubeSet[], seconds: readonly CubeSet[]): void => {
    for (const first of firsts) {
      if (!budget.spend(seconds.length)) return;
      for (const second of seconds) {
        const common = [...first].filter(([key]) => second.has(key)).map(([, cube]) => cube);
        if (common.length < 2) continue;
        const cubes = setOf(cubeFree(common));
        found.set(keyOf(cubes), cubes);
      }
    }
  };
  for (const kernels of theirs) intersectAll(own, kernels);
  // What three expressions share may be less than what any two do.
  intersectAll([...found.values()], [...found.values()]);
  const kernels = [own, ...theirs].flat();
  return [...found.values()]
    .map((cubes) => ({
      cubes,
      promise: budget.spend(kernels.length) ? promiseOf(cubes, kernels) : 0,
    }))
    .sort((first, second) => second.promise - first.promise)
    .map(({ cubes }) => [...cubes.values()]);
}

type CubeSet = ReadonlyMap<string, readonly number[]>;

const setOf = (cubes: Cubes): CubeSet => new Map(cubes.map((cube) => [cube.join(), cube]));

const keyOf = (cubes: CubeSet): string => [...cubes.keys()].sort().join(' ');

function cubeFree(cubes: Cubes): Cubes {
  const common = cubes[0].filter((literal) => cubes.every((cube) => cube.includes(literal)));
  return cubes.map((cube) => cube.filter((literal) => !common.includes(literal)));
}

/** About how many literals a divisor saves. */
function promiseOf(divisor: CubeSet, kernels: readonly CubeSet[]): number {
  const keys = [...divisor.keys()];
  const uses = kernels.filter((kernel) => keys.every((key) => kernel.has(key))).length;
  const literals = [...divisor.values()].flat().length;
  return uses * (literals - 1) - literals;
}

function kernelsOf(
  formula: Formula,
  isShared: (variable: number) => boolean,
  budget: Budget,
): CubeSet[] {
  const kernels = new Map<string, CubeSet>();
  const add = (kernel: Cover): void => {
    const cubes = cubesOf(kernel).filter((cube) => cube.every((each) => isShared(each >> 1)));
    if (cubes.length > 1) kernels.set(keyOf(setOf(cubes)), setOf(cubes));
  };
  for (const part of partsOf(formula)) {
    const { near } = split(part, isShared);
    if (near === undefined) continue;
    for (const each of [near, not(near)]) {
      const cover = multiplyOut(each, variableCountOf(near), budget.share(WORK_PER_PART));
      if (cover !== undefined) forEachKernel(cover, budget.share(WORK_PER_PART), add);
    }
  }
  return [...kernels.values()];
}

/** A formula and all its subformulas that have an operator. */
export function partsOf(formula: Formula): Formula[] {
  return operandsOf(formula).length === 0 ? [] : [formula, ...operandsOf(formula).flatMap(partsOf)];
}

const variableCountOf = (formula: Formula): number => Math.max(-1, ...variablesOf(formula)) + 1;

const cubesOf = (cover: Cover): number[][] =>
  Array.from({ length: cover.cubeCount }, (_, cube) => literalsOfCube(cover, cube));

const hasMux = (formula: Formula): boolean =>
  formula.kind === 'mux' || operandsOf(formula).some(hasMux);

/** A junction of the operands that read some variables, and the rest. A `mux` is never opened. */
function split(
  formula: Formula,
  isWanted: (variable: number) => boolean,
): { near?: Formula; far: Formula[] } {
  if (!('operands' in formula)) return { far: [] };
  const near = formula.operands.filter((each) => !hasMux(each) && variablesOf(each).some(isWanted));
  const far = formula.operands.filter((each) => !near.includes(each));
  return near.length < 2 ? { far } : { near: withOperands(formula, near), far };
}

export interface Substitution {
  readonly divisor: Cubes;
  /** A variable above all of the formula's, which stands for the divisor. */
  readonly variable: number;
  /** Sums of products stay so. Otherwise what is divided is factored again. */
  readonly isTwoLevel: boolean;
}

/** The formula with a variable in place of a divisor, wherever that saves literals. */
export function substituteDivisor(
  formula: Formula,
  substitution: Substitution,
  budget: Budget,
): Formula {
  const support = new Set(substitution.divisor.flat().map((literal) => literal >> 1));
  const visit = (part: Formula): Formula => {
    if (variablesOf(part).filter((each) => support.has(each)).length < support.size) return part;
    const operands = operandsOf(part).map(visit);
    const isChanged = operands.some((each, index) => each !== operandsOf(part)[index]);
    let best = isChanged ? withOperands(part, operands) : part;
    const { near, far } = split(part, (each) => support.has(each));
    for (const divided of near ? divisionsOf(near, substitution, budget) : []) {
      const whole = withOperands(part, [divided, ...far.map(visit)]);
      if (countLiterals(whole) < countLiterals(best)) best = whole;
    }
    return best;
  };
  return visit(formula);
}

function* divisionsOf(
  formula: Formula,
  { divisor, variable, isTwoLevel }: Substitution,
  budget: Budget,
): Generator<Formula> {
  const by = new CoverBuilder(variable + 1);
  for (const cube of divisor) by.addLiterals(cube);
  for (const isComplement of [false, true]) {
    if (isComplement && isTwoLevel && formula.kind === 'or') continue;
    const work = budget.share(WORK_PER_PART + 20 * countLiterals(formula));
    const cover = multiplyOut(isComplement ? not(formula) : formula, variable + 1, work);
    if (cover === undefined) continue;
    const { quotient, remainder } = divide(cover, by.finish());
    if (quotient.cubeCount === 0) continue;
    const sum = new CoverBuilder(variable + 1);
    for (const cube of cubesOf(quotient)) sum.addLiterals([...cube, 2 * variable]);
    sum.addAll(remainder);
    const written = isTwoLevel ? formulaOfCover(sum.finish()) : factorCover(sum.finish(), work);
    yield isComplement ? dual(written) : written;
  }
}
