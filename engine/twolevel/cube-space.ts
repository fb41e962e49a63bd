import { countOnes } from '../boolean/bits';
import {
  type Cover,
  CoverBuilder,
  type Cube,
  hasLiteral,
  literalsIn,
  POSITIVE_LITERALS,
  strideOf,
} from '../boolean/cover';
import { CubeIndex } from '../boolean/cube-index';

/**
 * The layout of cubes with several outputs. Such a cube is still a set of literals in a `Cover`:
 * first the words of its inputs, then a literal for each output that it does *not* drive. Every
 * literal thus rules something out, so that in inputs and outputs alike a cube grows by losing
 * literals, two cubes meet in the union of theirs, and their supercube has those that they share.
 */
export interface CubeSpace {
  readonly inputCount: number;
  readonly outputCount: number;
  readonly inputWords: number;
  readonly stride: number;
  /** The literals of all outputs. A cube that has them all is empty. */
  readonly noOutputs: Cube;
}

export function cubeSpace(inputCount: number, outputCount: number): CubeSpace {
  const inputWords = strideOf(inputCount);
  const stride = inputWords + ((outputCount + 31) >> 5);
  const noOutputs = new Int32Array(stride);
  for (let output = 0; output < outputCount; output++) {
    noOutputs[inputWords + (output >> 5)] |= 1 << output;
  }
  return { inputCount, outputCount, inputWords, stride, noOutputs };
}

export const builderIn = ({ stride }: CubeSpace, expectedCubes?: number): CoverBuilder =>
  new CoverBuilder(16 * stride, expectedCubes);

export const outputLiteral = (space: CubeSpace, output: number): number =>
  32 * space.inputWords + output;

export const drives = (space: CubeSpace, cover: Cover, cube: number, output: number): boolean =>
  !hasLiteral(cover, cube, outputLiteral(space, output));

/** A view, not a copy. */
export const cubeAt = ({ words, stride }: Cover, cube: number): Cube =>
  words.subarray(cube * stride, (cube + 1) * stride);

export function addCube(builder: CoverBuilder, cube: Cube): number {
  const offset = builder.add();
  builder.words.set(cube, offset);
  return offset;
}

export function selectCubes(cover: Cover, isWanted: (cube: number) => boolean): Cover {
  const builder = new CoverBuilder(cover.variableCount, cover.cubeCount);
  for (let cube = 0; cube < cover.cubeCount; cube++) {
    if (isWanted(cube)) builder.addCopy(cover, cube);
  }
  return builder.finish();
}

/** Always a copy. */
export function joinCovers(first: Cover, ...others: readonly Cover[]): Cover {
  const builder = new CoverBuilder(first.variableCount, first.cubeCount);
  for (const cover of [first, ...others]) builder.addAll(cover);
  return builder.finish();
}

export const cubeNumbers = ({ cubeCount }: Cover): number[] =>
  Array.from({ length: cubeCount }, (_, cube) => cube);

/** The complements of a word of input literals. */
export const opposites = (literals: number): number =>
  ((literals & POSITIVE_LITERALS) << 1) | ((literals >>> 1) & POSITIVE_LITERALS);

/** Whether a cube shares a point with the one at `offset`. */
export function meets(space: CubeSpace, cube: Cube, words: Int32Array, offset: number): boolean {
  const { inputWords, stride, noOutputs } = space;
  for (let word = 0; word < inputWords; word++) {
    const both = cube[word] | words[offset + word];
    if (both & (both >>> 1) & POSITIVE_LITERALS) return false;
  }
  for (let word = inputWords; word < stride; word++) {
    if ((cube[word] | words[offset + word]) !== noOutputs[word]) return true;
  }
  return false;
}

/** Whether the cube at `offset` has all the literals of `cube`, and so lies inside it. */
export function contains(cube: Cube, words: Int32Array, offset: number): boolean {
  for (let word = 0; word < cube.length; word++) {
    if (cube[word] & ~words[offset + word]) return false;
  }
  return true;
}

/** The outputs that a cube drives, in ascending order. */
export function outputsOf({ inputWords, stride, noOutputs }: CubeSpace, cube: Cube): number[] {
  const driven = noOutputs.map((literals, word) => literals & ~cube[word]);
  return literalsIn(driven, inputWords, stride - inputWords);
}

export function inputLiteralCount(space: CubeSpace, { words }: Cover, cube: number): number {
  let count = 0;
  for (let word = 0; word < space.inputWords; word++) {
    count += countOnes(words[cube * space.stride + word]);
  }
  return count;
}

/** What a cover takes in a programmed array. */
export interface CoverCost {
  readonly cubes: number;
  readonly inputLiterals: number;
  /** The pairs of a cube and an output that it drives. */
  readonly outputLiterals: number;
}

export function costOf(space: CubeSpace, cover: Cover): CoverCost {
  let inputLiterals = 0;
  let outputLiterals = cover.cubeCount * space.outputCount;
  for (let cube = 0; cube < cover.cubeCount; cube++) {
    inputLiterals += inputLiteralCount(space, cover, cube);
    for (let word = space.inputWords; word < space.stride; word++) {
      outputLiterals -= countOnes(cover.words[cube * space.stride + word]);
    }
  }
  return { cubes: cover.cubeCount, inputLiterals, outputLiterals };
}

/** Fewer cubes, or as many with fewer literals. */
export function isCheaper(space: CubeSpace, cover: Cover, other: Cover): boolean {
  if (cover.cubeCount !== other.cubeCount) return cover.cubeCount < other.cubeCount;
  const [first, second] = [costOf(space, cover), costOf(space, other)];
  return first.inputLiterals + first.outputLiterals < second.inputLiterals + second.outputLiterals;
}

/** The cubes that drive one output, as a plain cover of the inputs. */
export function coverOfOutput(space: CubeSpace, cover: Cover, output: number): Cover {
  const builder = new CoverBuilder(space.inputCount);
  for (let cube = 0; cube < cover.cubeCount; cube++) {
    if (!drives(space, cover, cube, output)) continue;
    const offset = builder.add();
    for (let word = 0; word < space.inputWords; word++) {
      builder.words[offset + word] = cover.words[cube * space.stride + word];
    }
  }
  return builder.finish();
}

/** From a plain cover for each output. Each cube drives one output. */
export function coverOfOutputs(space: CubeSpace, covers: readonly Cover[]): Cover {
  const builder = builderIn(space);
  covers.forEach((cover, output) => {
    for (let cube = 0; cube < cover.cubeCount; cube++) {
      const offset = addCube(builder, space.noOutputs);
      builder.words.set(cubeAt(cover, cube), offset);
      builder.words[offset + space.inputWords + (output >> 5)] ^= 1 << output;
    }
  });
  return builder.finish();
}

export function splitOutputs(space: CubeSpace, cover: Cover): Cover[] {
  return Array.from({ length: space.outputCount }, (_, output) =>
    coverOfOutput(space, cover, output),
  );
}

/** The cubes without their outputs, as a plain cover. */
export function inputsOf({ inputCount, inputWords }: CubeSpace, cover: Cover): Cover {
  const inputs = new CoverBuilder(inputCount, cover.cubeCount);
  for (let cube = 0; cube < cover.cubeCount; cube++) {
    addCube(inputs, cubeAt(cover, cube).subarray(0, inputWords));
  }
  return inputs.finish();
}

/** Makes one cube of those that differ only in their outputs. */
export function mergeOutputs(space: CubeSpace, cover: Cover): Cover {
  const { inputWords, stride } = space;
  const inputs = inputsOf(space, cover);
  const index = new CubeIndex(inputs);
  const merged = builderIn(space);
  const offsets = new Int32Array(cover.cubeCount);
  for (let cube = 0; cube < cover.cubeCount; cube++) {
    const first = index.find(inputs.words, cube * inputWords);
    if (first === cube) offsets[cube] = merged.addCopy(cover, cube);
    for (let word = inputWords; word < stride; word++) {
      merged.words[offsets[first] + word] &= cover.words[cube * stride + word];
    }
  }
  return merged.finish();
}
