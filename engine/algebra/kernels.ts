import { lowestOne } from '../boolean/bits';
import { type Cover, CoverBuilder, type Cube, hasLiteral } from '../boolean/cover';
import { CubeIndex } from '../boolean/cube-index';
import type { Budget } from '../budget';

/** A quotient of a cover by a cube, which has several cubes and no literal common to all. */
export interface Kernel {
  readonly kernel: Cover;
  /** Each cube of this cover is one co-kernel: a cube by which division gives the kernel. */
  readonly cokernels: Cover;
  /** 0 if it has no kernel but itself; otherwise one more than the highest level among those. */
  readonly level: number;
}

/**
 * All kernels of a cover, with their co-kernels (Brayton and McMullen), lowest level first.
 * Their number can be exponential, so the search stops when the budget is spent and says so;
 * the levels are then lower bounds. No cube of the cover may lie inside another.
 */
export function findKernels(
  cover: Cover,
  budget: Budget,
): { kernels: Kernel[]; complete: boolean } {
  const groups = new Map<string, { kernel: Cover; cokernels: CoverBuilder }>();
  forEachKernel(cover, budget, (kernel, cokernel) => {
    const key = keyOf(kernel);
    const group = groups.get(key) ?? { kernel, cokernels: new CoverBuilder(cover.variableCount) };
    groups.set(key, group);
    const offset = group.cokernels.add();
    group.cokernels.words.set(cokernel, offset);
  });
  const found = Array.from(groups.values(), ({ kernel, cokernels }) => ({
    kernel,
    cokernels: cokernels.finish(),
    level: 0,
  }));
  setLevels(found, cover.variableCount);
  found.sort((first, second) => first.level - second.level);
  return { kernels: found, complete: !budget.exhausted };
}

/** Visits each co-kernel once, with its kernel, until the budget is spent. */
export function forEachKernel(
  cover: Cover,
  budget: Budget,
  visit: (kernel: Cover, cokernel: Cube) => void,
): void {
  // Co-kernels grow by literals in ascending order, so that each is reached along one path only.
  function search(cubes: readonly number[], cokernel: Cube, firstLiteral: number): void {
    const kernel = new CoverBuilder(cover.variableCount, cubes.length);
    for (const cube of cubes) kernel.addCopy(cover, cube, cokernel);
    visit(kernel.finish(), cokernel);
    for (const literal of repeatedLiterals(kernel.finish())) {
      if (literal < firstLiteral) continue;
      if (!budget.spend(cubes.length * cover.stride)) return;
      const sharing = cubes.filter((cube) => hasLiteral(cover, cube, literal));
      const common = commonLiterals(cover, sharing);
      if (firstDifference(common, cokernel) === literal) search(sharing, common, literal + 1);
    }
  }
  if (cover.cubeCount < 2) return;
  const cubes = everyCube(cover);
  search(cubes, commonLiterals(cover, cubes), 0);
}

/** The literals that several cubes have, in ascending order. */
export function repeatedLiterals({ words, stride, cubeCount }: Cover): number[] {
  const literals: number[] = [];
  for (let word = 0; word < stride; word++) {
    let seen = 0;
    let repeated = 0;
    for (let cube = 0; cube < cubeCount; cube++) {
      repeated |= seen & words[cube * stride + word];
      seen |= words[cube * stride + word];
    }
    for (; repeated !== 0; repeated &= repeated - 1) literals.push(32 * word + lowestOne(repeated));
  }
  return literals;
}

function everyCube({ cubeCount }: Cover): number[] {
  const cubes: number[] = [];
  for (let cube = 0; cube < cubeCount; cube++) cubes.push(cube);
  return cubes;
}

function commonLiterals({ words, stride }: Cover, cubes: readonly number[]): Cube {
  const common = new Int32Array(stride);
  for (let word = 0; word < stride; word++) {
    let shared = -1;
    for (const cube of cubes) shared &= words[cube * stride + word];
    common[word] = shared;
  }
  return common;
}

/** The lowest literal that only one of two different cubes has. */
function firstDifference(first: Cube, second: Cube): number {
  let word = 0;
  while (first[word] === second[word]) word++;
  return 32 * word + lowestOne(first[word] ^ second[word]);
}

/** Equal for covers with the same cubes in any order. */
function keyOf({ words, stride, cubeCount }: Cover): string {
  const cubes = Array.from({ length: cubeCount }, (_, cube) =>
    words.subarray(cube * stride, (cube + 1) * stride).join(),
  );
  return cubes.sort().join(' ');
}

/**
 * The largest kernels inside a kernel are its cube-free quotients by one literal. Each has fewer
 * cubes, and a co-kernel that extends the outer one, by which it is looked up.
 */
function setLevels(kernels: (Kernel & { level: number })[], variableCount: number): void {
  const all = new CoverBuilder(variableCount);
  for (const { cokernels } of kernels) all.addAll(cokernels);
  const index = new CubeIndex(all.finish());
  const owners = kernels.flatMap((each) => new Array<Kernel>(each.cokernels.cubeCount).fill(each));
  for (const outer of kernels.toSorted(
    (first, second) => first.kernel.cubeCount - second.kernel.cubeCount,
  )) {
    const { kernel, cokernels } = outer;
    const cubes = everyCube(kernel);
    for (const literal of repeatedLiterals(kernel)) {
      const sharing = cubes.filter((cube) => hasLiteral(kernel, cube, literal));
      const cokernel = commonLiterals(kernel, sharing).map(
        (bits, word) => bits | cokernels.words[word],
      );
      const inner = index.find(cokernel);
      outer.level = Math.max(outer.level, 1 + (inner < 0 ? 0 : owners[inner].level));
    }
  }
}
