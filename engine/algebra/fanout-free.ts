import { removeContainedCubes } from '../boolean/containment';
import {
  type Cover,
  CoverBuilder,
  formulaOfCover,
  formulaOfLiteral,
  hasLiteral,
  literalCounts,
  literalsOfCube,
} from '../boolean/cover';
import { CubeIndex } from '../boolean/cube-index';
import { type Formula, junction, not, operandsOf, substitute, variable } from '../boolean/formula';
import { irredundantCover } from '../boolean/irredundant-cover';
import { multiplyOut } from '../boolean/multiply-out';
import { overOwnVariables } from '../boolean/own-variables';
import { inReadingOrder } from '../boolean/reading-order';
import type { Budget } from '../budget';

// Lee and Wang, "Recognition of Fanout-free Functions", after Hayes. Two literals are adjacent if
// setting either to 0, or either to 1, gives the same cofactor; the function then reads them only
// through their product, or their sum. That is so exactly when each disappears from the other's
// cofactor, which a cover shows without any check of equivalence.

/** A function as a core over fanout-free parts that share no variable. */
export interface FanoutFreeParts {
  /** It has at most one literal if the whole function is fanout-free. */
  readonly core: Cover;
  /** Turns a formula over the core's variables into one over the function's. */
  readonly expand: (formula: Formula) => Formula;
}

/**
 * Replaces each class of adjacent literals by one of them, until none are adjacent or the budget is
 * spent. Variables that the cover has in both phases stay in the core.
 */
export function extractFanoutFreeParts(cover: Cover, budget: Budget): FanoutFreeParts {
  const parts = new Map<number, Formula>();
  const partOf = (literal: number): Formula => parts.get(literal) ?? formulaOfLiteral(literal);
  let core = removeContainedCubes(cover, budget);
  for (let kind: Junction = 'and', idle = 0; idle < 2; kind = kind === 'and' ? 'or' : 'and') {
    const classes = adjacentClasses(core, kind, budget);
    for (const members of classes) parts.set(members[0], junction(kind, members.map(partOf)));
    if (classes.length > 0) core = withRepresentatives(core, kind, classes);
    // Merging the classes of one kind makes no new class of that kind.
    idle = classes.length > 0 ? 1 : idle + 1;
  }
  const valueOf = (index: number): Formula => {
    const negative = parts.get(2 * index + 1);
    return negative === undefined ? (parts.get(2 * index) ?? variable(index)) : not(negative);
  };
  return { core, expand: (formula) => substitute(formula, valueOf) };
}

/**
 * The function with each variable once, under `and`, `or` and `not`. False if it has no such form,
 * and undefined if the budget is spent before that is known.
 */
export function fanoutFreeForm(given: Formula, budget: Budget): Formula | false | undefined {
  if (isTree(given, new Set())) return given;
  const { formula, variableCount, restore } = overOwnVariables(given);
  const written = multiplyOut(formula, variableCount, budget.share(MULTIPLYING_WORK));
  // A cover of primes is unate if its function is.
  const cover =
    written && isUnate(written) ? written : irredundantCover(formula, variableCount, budget);
  if (cover === undefined) return undefined;
  const form = fanoutFreeFormOfCover(cover, budget);
  return form && restore(form);
}

/** The same for a cover that is unate or has only primes. */
export function fanoutFreeFormOfCover(cover: Cover, budget: Budget): Formula | false | undefined {
  if (!isUnate(cover)) return false;
  const { core, expand } = extractFanoutFreeParts(cover, budget);
  if (core.cubeCount <= 1) return inReadingOrder(expand(formulaOfCover(core)));
  return budget.exhausted ? undefined : false;
}

const MULTIPLYING_WORK = 1_000_000;

type Junction = 'and' | 'or';

function isTree(formula: Formula, seen: Set<number>): boolean {
  if (formula.kind === 'variable') return seen.size < seen.add(formula.index).size;
  if (formula.kind === 'xor' || formula.kind === 'mux') return false;
  return operandsOf(formula).every((operand) => isTree(operand, seen));
}

function isUnate(cover: Cover): boolean {
  const counts = literalCounts(cover);
  return counts.every((count, literal) => count === 0 || counts[literal ^ 1] === 0);
}

/** The classes of two or more unate literals that are adjacent at 0 (`and`) or at 1 (`or`). */
function adjacentClasses(cover: Cover, kind: Junction, budget: Budget): number[][] {
  if (!budget.spend(cover.cubeCount * cover.stride)) return [];
  const cofactors = new Cofactors(cover);
  // Adjacent literals are in equally many cubes, so only those are compared.
  const classesByCount = new Map<number, number[][]>();
  for (const literal of cofactors.unateLiterals()) {
    const count = cofactors.cubesWith[literal].length;
    const classes = classesByCount.get(count) ?? [];
    classesByCount.set(count, classes);
    if (!budget.spend(classes.length / COMPARISONS_PER_UNIT)) break;
    // Adjacency is transitive, so one member stands for its class.
    const found = classes.find(([member]) => cofactors.disappears(literal, member, kind));
    if (found === undefined) classes.push([literal]);
    else found.push(literal);
  }
  return [...classesByCount.values()].flat().filter((members) => members.length > 1);
}

const COMPARISONS_PER_UNIT = 8;

/** Tells which literals the cofactors of a cover lack, without building them. */
class Cofactors {
  readonly cubesWith: number[][];
  private readonly exchanged: Int32Array;
  private index?: CubeIndex;

  constructor(private readonly cover: Cover) {
    this.cubesWith = Array.from({ length: 2 * cover.variableCount }, () => []);
    for (let cube = 0; cube < cover.cubeCount; cube++) {
      for (const literal of literalsOfCube(cover, cube)) this.cubesWith[literal].push(cube);
    }
    this.exchanged = new Int32Array(cover.stride);
  }

  unateLiterals(): number[] {
    const occurs = (literal: number): boolean => this.cubesWith[literal].length > 0;
    return [...this.cubesWith.keys()].filter((literal) => occurs(literal) && !occurs(literal ^ 1));
  }

  /**
   * Whether `literal` is gone once `other` is 0 (`and`), as all its cubes have `other`; or once
   * `other` is 1 (`or`), as each of its cubes is absorbed by a twin that has `other` in its place.
   * For literals in equally many cubes, the reverse then holds too.
   */
  disappears(literal: number, other: number, kind: Junction): boolean {
    return this.cubesWith[literal].every((cube) =>
      hasLiteral(this.cover, cube, other)
        ? kind === 'and'
        : kind === 'or' && this.hasTwin(cube, literal, other),
    );
  }

  private hasTwin(cube: number, literal: number, other: number): boolean {
    const { cover, exchanged } = this;
    for (let word = 0; word < cover.stride; word++) {
      exchanged[word] = cover.words[cube * cover.stride + word];
    }
    exchanged[literal >> 5] &= ~(1 << literal);
    exchanged[other >> 5] |= 1 << other;
    return (this.index ??= new CubeIndex(cover)).find(exchanged) >= 0;
  }
}

/** Substitutes each class's first literal for the others, and drops what is then repeated. */
function withRepresentatives(cover: Cover, kind: Junction, classes: readonly number[][]): Cover {
  const others = new CoverBuilder(cover.variableCount, 1);
  others.addLiterals(classes.flatMap((members) => members.slice(1)));
  const { stride, words } = cover;
  const result = new CoverBuilder(cover.variableCount, cover.cubeCount);
  for (let cube = 0; cube < cover.cubeCount; cube++) {
    const isRepeated =
      kind === 'or' && others.words.some((bits, word) => bits & words[cube * stride + word]);
    if (!isRepeated) result.addCopy(cover, cube, others.words);
  }
  return result.finish();
}
