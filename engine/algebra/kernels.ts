import { lowestOne } from '../boolean/bits';
import { liesInside } from '../boolean/containment';
import { type Cover, CoverBuilder, type Cube, cubeSize, hasLiteral } from '../boolean/cover';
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
  const groups = new Map<string, { kernel: Cover; members: number[] }>();
  const found = new CoverBuilder(cover.variableCount);
  const levelBudget = budget.allowance(LEVEL_WORK);
  forEachKernel(cover, budget, (kernel, cokernel) => {
    const key = keyOf(kernel);
    const group = groups.get(key) ?? { kernel, members: [] };
    groups.set(key, group);
    group.members.push(found.cubeCount);
    const offset = found.add();
    found.words.set(cokernel, offset);
  });
  const all = found.finish();
  const levels = levelsOf(all, levelBudget);
  const kernels = [...groups.values()].map(({ kernel, members }) => {
    const cokernels = new CoverBuilder(cover.variableCount, members.length);
    for (const member of members) cokernels.addCopy(all, member);
    return { kernel, cokernels: cokernels.finish(), level: levels[members[0]] };
  });
  kernels.sort((first, second) => first.level - second.level);
  return { kernels, complete: !budget.exhausted && !levelBudget.exhausted };
}

/** Levels take a comparison for each pair of co-kernels: this is enough for 10,000 of them. */
const LEVEL_WORK = 50_000_000;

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
  const cubes = Array.from({ length: cover.cubeCount }, (_, cube) => cube);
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

/** The kernels of a kernel are those whose co-kernels extend its own. */
function levelsOf(cokernels: Cover, budget: Budget): Int32Array {
  const sizes = Array.from({ length: cokernels.cubeCount }, (_, cube) => cubeSize(cokernels, cube));
  const longestFirst = [...sizes.keys()].sort((first, second) => sizes[second] - sizes[first]);
  const levels = new Int32Array(cokernels.cubeCount);
  for (const [position, outer] of longestFirst.entries()) {
    if (!budget.spend(position)) break;
    for (let earlier = 0; earlier < position; earlier++) {
      const inner = longestFirst[earlier];
      if (levels[inner] >= levels[outer] && liesInside(cokernels, inner, cokernels, outer)) {
        levels[outer] = levels[inner] + 1;
      }
    }
  }
  return levels;
}
