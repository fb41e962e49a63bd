import { countOnes } from '../boolean/bits';
import type { Cover, Cube } from '../boolean/cover';
import { allFixed } from './coverage';
import {
  builderIn,
  contains,
  cubeAt,
  cubeNumbers,
  type CubeSpace,
  joinCovers,
  opposites,
  selectCubes,
} from './cube-space';
import type { Problem } from './problem';

/**
 * Parts a cover of primes into those that every such cover has, and the rest. A prime is essential
 * if one of its care points has no neighbour outside it that may be covered (Sasao). Without all
 * the don't cares that cannot be told, and none is found.
 */
export function splitEssentials(
  problem: Problem,
  primes: Cover,
): { essential: Cover; rest: Cover } {
  const { space, care, coverage, budget } = problem;
  const allowed = joinCovers(primes, care.dontCare);
  const isEssential = cubeNumbers(primes).map((cube) => {
    if (care.required !== undefined || !budget.spend(allowed.cubeCount)) return false;
    const prime = cubeAt(primes, cube);
    const isShared = coverage.isCovered(prime, allFixed(borderOf(space, prime, allowed)));
    return !isShared && !budget.exhausted;
  });
  return {
    essential: selectCubes(primes, (cube) => isEssential[cube]),
    rest: selectCubes(primes, (cube) => !isEssential[cube]),
  };
}

/** Its consensus with each cube: the points of a prime that are next to one of that cube outside it. */
function borderOf(space: CubeSpace, prime: Cube, { words, stride, cubeCount }: Cover): Cover {
  const { inputWords } = space;
  const border = builderIn(space);
  for (let offset = 0; offset < cubeCount * stride; offset += stride) {
    let distance = 0;
    for (let word = 0; word < inputWords; word++) {
      distance += countOnes(words[offset + word] & opposites(prime[word]));
    }
    if (distance > 1 || contains(prime, words, offset)) continue;
    let otherOutputs = 0;
    for (let word = inputWords; word < stride; word++) {
      otherOutputs |= prime[word] & ~words[offset + word];
    }
    const at = border.add();
    for (let word = 0; word < inputWords; word++) {
      border.words[at + word] = words[offset + word] & ~opposites(prime[word]);
    }
    if (distance === 0 && otherOutputs !== 0) continue;
    for (let word = inputWords; word < stride; word++)
      border.words[at + word] = words[offset + word];
  }
  return border.finish();
}
