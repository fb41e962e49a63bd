import { countOnes, lowestOne } from './bits';
import { and, type Formula, not, or, variable } from './formula';

/**
 * A sum of products. A cube is a set of literals, held as `stride` words of bits: literal `2v` is
 * variable `v` and literal `2v + 1` is its complement. No cube has both. The empty cube is the
 * constant 1, and the cover without cubes is the constant 0.
 */
export interface Cover {
  readonly variableCount: number;
  readonly cubeCount: number;
  readonly stride: number;
  /** Cube `i` starts at word `i * stride`. There may be unused words at the end. */
  readonly words: Int32Array;
}

/** One cube on its own, as `stride` words. */
export type Cube = Int32Array;

/** The bits of a word that stand for uncomplemented literals. */
export const POSITIVE_LITERALS = 0x55555555;

export const strideOf = (variableCount: number): number => Math.max(1, (variableCount + 15) >> 4);

/** Collects cubes. `add` and `addCopy` answer with the new cube's offset in `words`. */
export class CoverBuilder {
  readonly stride: number;
  cubeCount = 0;
  /** Replaced as it grows, so read it again after each addition. */
  words: Int32Array;

  constructor(
    readonly variableCount: number,
    expectedCubes: number = 4,
  ) {
    this.stride = strideOf(variableCount);
    this.words = new Int32Array(expectedCubes * this.stride);
  }

  /** Adds the empty cube. */
  add(): number {
    const offset = this.cubeCount++ * this.stride;
    if (offset === this.words.length) {
      const words = new Int32Array(2 * (offset + this.stride));
      words.set(this.words);
      this.words = words;
    }
    return offset;
  }

  /** Adds a cube of another cover, less the literals of `removed`. */
  addCopy(cover: Cover, cube: number, removed?: Cube): number {
    const offset = this.add();
    for (let word = 0; word < this.stride; word++) {
      const literals = cover.words[cube * this.stride + word];
      this.words[offset + word] = removed === undefined ? literals : literals & ~removed[word];
    }
    return offset;
  }

  addAll(cover: Cover): void {
    for (let cube = 0; cube < cover.cubeCount; cube++) this.addCopy(cover, cube);
  }

  addLiterals(literals: readonly number[]): void {
    this.add();
    for (const literal of literals) this.include(literal);
  }

  /** Puts a literal into the cube that was added last. */
  include(literal: number): void {
    this.words[(this.cubeCount - 1) * this.stride + (literal >> 5)] |= 1 << literal;
  }

  removeLast(): void {
    this.cubeCount--;
    this.words.fill(0, this.cubeCount * this.stride, (this.cubeCount + 1) * this.stride);
  }

  finish(): Cover {
    const { variableCount, cubeCount, stride, words } = this;
    return { variableCount, cubeCount, stride, words };
  }
}

export function constantCover(variableCount: number, value: boolean): Cover {
  const builder = new CoverBuilder(variableCount, 1);
  if (value) builder.add();
  return builder.finish();
}

/** From PLA rows of `0`, `1` and `-`, one character for each variable. */
export function coverFromRows(variableCount: number, rows: readonly string[]): Cover {
  const builder = new CoverBuilder(variableCount, rows.length);
  for (const row of rows) {
    builder.add();
    for (let index = 0; index < variableCount; index++) {
      if (row[index] === '1') builder.include(2 * index);
      else if (row[index] === '0') builder.include(2 * index + 1);
    }
  }
  return builder.finish();
}

export function coverToRows(cover: Cover): string[] {
  return Array.from({ length: cover.cubeCount }, (_, cube) => {
    const row = new Array<string>(cover.variableCount).fill('-');
    for (const literal of literalsOfCube(cover, cube)) row[literal >> 1] = literal & 1 ? '0' : '1';
    return row.join('');
  });
}

export function formulaOfLiteral(literal: number): Formula {
  return literal & 1 ? not(variable(literal >> 1)) : variable(literal >> 1);
}

/** The sum of the cubes in their order. The cover with an empty cube is the constant 1. */
export function formulaOfCover(cover: Cover): Formula {
  const products: Formula[] = [];
  for (let cube = 0; cube < cover.cubeCount; cube++) {
    products.push(and(literalsOfCube(cover, cube).map(formulaOfLiteral)));
  }
  return or(products);
}

export function hasLiteral(cover: Cover, cube: number, literal: number): boolean {
  return ((cover.words[cube * cover.stride + (literal >> 5)] >>> literal) & 1) === 1;
}

/** In ascending order. */
export function literalsOfCube(cover: Cover, cube: number): number[] {
  return literalsIn(cover.words, cube * cover.stride, cover.stride);
}

/** The literals of a lone cube, or of the one at `offset`, in ascending order. */
export function literalsIn(
  words: Int32Array,
  offset: number = 0,
  stride: number = words.length,
): number[] {
  const literals: number[] = [];
  for (let word = 0; word < stride; word++) {
    for (let rest = words[offset + word]; rest !== 0; rest &= rest - 1) {
      literals.push(32 * word + lowestOne(rest));
    }
  }
  return literals;
}

/** The number of literals in a cube. */
export function cubeSize({ words, stride }: Cover, cube: number): number {
  let size = 0;
  for (let word = 0; word < stride; word++) size += countOnes(words[cube * stride + word]);
  return size;
}

export function hasEmptyCube(cover: Cover): boolean {
  for (let cube = 0; cube < cover.cubeCount; cube++) if (cubeSize(cover, cube) === 0) return true;
  return false;
}

export function countCoverLiterals({ words, stride, cubeCount }: Cover): number {
  let count = 0;
  for (let word = 0; word < cubeCount * stride; word++) count += countOnes(words[word]);
  return count;
}

/** For each literal, the number of cubes that have it. */
export function literalCounts({ words, stride, cubeCount, variableCount }: Cover): Int32Array {
  const counts = new Int32Array(2 * variableCount);
  for (let cube = 0; cube < cubeCount; cube++) {
    for (let word = 0; word < stride; word++) {
      for (let rest = words[cube * stride + word]; rest !== 0; rest &= rest - 1) {
        counts[32 * word + lowestOne(rest)]++;
      }
    }
  }
  return counts;
}

/** The literals that every cube has. */
export function commonCube({ words, stride, cubeCount }: Cover): Cube {
  const common = new Int32Array(stride);
  for (let word = 0; word < stride && cubeCount > 0; word++) {
    let shared = -1;
    for (let cube = 0; cube < cubeCount && shared !== 0; cube++) {
      shared &= words[cube * stride + word];
    }
    common[word] = shared;
  }
  return common;
}

/** The function with a variable held at a value. Some of its cubes may contain others. */
export function cofactor(cover: Cover, index: number, value: boolean): Cover {
  const satisfied = 2 * index + (value ? 0 : 1);
  const builder = new CoverBuilder(cover.variableCount, cover.cubeCount);
  for (let cube = 0; cube < cover.cubeCount; cube++) {
    if (hasLiteral(cover, cube, satisfied ^ 1)) continue;
    const offset = builder.addCopy(cover, cube);
    builder.words[offset + (satisfied >> 5)] &= ~(1 << satisfied);
  }
  return builder.finish();
}
