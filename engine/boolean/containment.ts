import type { Budget } from '../budget';
import { type Cover, CoverBuilder, cubeSize } from './cover';
import { CubeIndex } from './cube-index';

/** Whether a cube has every literal of a cube of another cover, and so lies inside it. */
export function liesInside(cover: Cover, cube: number, other: Cover, otherCube: number): boolean {
  const { stride, words } = cover;
  for (let word = 0; word < stride; word++) {
    if (other.words[otherCube * stride + word] & ~words[cube * stride + word]) return false;
  }
  return true;
}

/** Comparisons of two cubes that count as one unit of work. */
const COMPARISONS_PER_UNIT = 8;

/**
 * Drops each cube that lies inside another (`a + ab` becomes `a`), and keeps the order of the
 * rest. When the budget is spent some such cubes stay, but never two equal ones.
 */
export function removeContainedCubes(cover: Cover, budget: Budget): Cover {
  const { cubeCount, stride, words } = cover;
  if (cubeCount < 2) return cover;
  const index = new CubeIndex(cover);
  const bySize: number[][] = [];
  for (let cube = 0; cube < cubeCount; cube++) {
    if (index.find(words, cube * stride) !== cube) continue;
    (bySize[cubeSize(cover, cube)] ??= []).push(cube);
  }
  const kept: number[] = [];
  bySize.forEach((cubes) => {
    const shorter = kept.length;
    for (const cube of cubes) {
      const affordable = budget.spend(stride + shorter / COMPARISONS_PER_UNIT);
      if (!affordable || !liesInsideAny(cover, cube, kept, shorter)) kept.push(cube);
    }
  });
  if (kept.length === cubeCount) return cover;
  const builder = new CoverBuilder(cover.variableCount, kept.length);
  for (const cube of kept.sort((first, second) => first - second)) builder.addCopy(cover, cube);
  return builder.finish();
}

function liesInsideAny(cover: Cover, cube: number, others: number[], count: number): boolean {
  for (let other = 0; other < count; other++) {
    if (liesInside(cover, cube, cover, others[other])) return true;
  }
  return false;
}
