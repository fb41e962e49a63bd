import { countOnes, lowestOne } from '../boolean/bits';
import { type Cover, type Cube, literalCounts, literalsOfCube } from '../boolean/cover';
import { addCube, builderIn, contains, cubeAt, cubeNumbers } from './cube-space';
import type { Problem } from './problem';

/** The most cubes that are compared with each other for the next to be swallowed. */
const MOST_RIVALS = 64;

/**
 * Makes each cube prime, in the direction that swallows the most others, which are dropped. The
 * literals of `kept` are not raised.
 */
export function expand(problem: Problem, cover: Cover, kept?: Cube): Cover {
  const { expansion, budget } = problem;
  const { words, stride } = cover;
  const primes = builderIn(problem.space, cover.cubeCount);
  let waiting = cubesByCrowding(cover);
  for (let cube = waiting.pop(); cube !== undefined; cube = waiting.pop()) {
    if (!budget.spend(waiting.length)) {
      primes.addCopy(cover, cube);
      continue;
    }
    expansion.start(cubeAt(cover, cube), kept);
    growTowards(problem, cover, waiting);
    addCube(primes, expansion.cube);
    waiting = waiting.filter((other) => !contains(expansion.cube, words, other * stride));
  }
  return primes.finish();
}

/** Those that lie where most others do come first. The last are the least likely to be swallowed. */
export function cubesByCrowding(cover: Cover): number[] {
  const counts = literalCounts(cover);
  const cubes = cubeNumbers(cover);
  const rarities = cubes.map((cube) =>
    literalsOfCube(cover, cube).reduce(
      (sum, literal) => sum + cover.cubeCount - counts[literal],
      0,
    ),
  );
  return cubes.sort((first, second) => rarities[first] - rarities[second]);
}

/** Takes the expansion under way to a prime that holds, or else overlaps, many of the targets. */
export function growTowards(problem: Problem, cover: Cover, targets: readonly number[]): void {
  const { expansion } = problem;
  let near = withinReach(problem, cover, targets);
  swallowFeasible(problem, cover, near);
  while ((near = withinReach(problem, cover, near)).length > 0) {
    expansion.decide(mostObstructiveLiteral(expansion.cube, cover, near));
  }
  expansion.finish();
}

/** The cubes that are not yet held, and that no kept literal rules out. */
export function withinReach(
  { expansion, budget }: Problem,
  { words, stride }: Cover,
  cubes: readonly number[],
): number[] {
  budget.spend(cubes.length);
  return cubes.filter(
    (cube) =>
      contains(expansion.kept, words, cube * stride) &&
      !contains(expansion.cube, words, cube * stride),
  );
}

/** Each time takes the cube that leaves the most others in reach, and of those the nearest. */
function swallowFeasible(problem: Problem, cover: Cover, targets: readonly number[]): void {
  const { expansion, budget } = problem;
  const { words, stride } = cover;
  const forced = new Int32Array(stride);
  for (let feasible = targets; feasible.length > 0 && !budget.exhausted;) {
    const demands = builderIn(problem.space);
    feasible = withinReach(problem, cover, feasible).filter((cube) => {
      const isFeasible = expansion.canHold(words, cube * stride, forced);
      if (isFeasible) addCube(demands, forced);
      return isFeasible;
    });
    const rivals = feasible.slice(0, MOST_RIVALS);
    budget.spend(feasible.length * rivals.length);
    let [best, bestScore] = [-1, -Infinity];
    feasible.forEach((cube, index) => {
      const demand = cubeAt(demands, index);
      let score = -literalsLacking(expansion.cube, words, cube * stride);
      for (const rival of rivals) if (contains(demand, words, rival * stride)) score += 32 * stride;
      if (score > bestScore) [best, bestScore] = [cube, score];
    });
    if (best >= 0) expansion.hold(words, best * stride);
  }
}

function literalsLacking(cube: Cube, words: Int32Array, offset: number): number {
  let count = 0;
  for (let word = 0; word < cube.length; word++) {
    count += countOnes(cube[word] & ~words[offset + word]);
  }
  return count;
}

/** The literal of a cube that the most targets lack. */
function mostObstructiveLiteral(cube: Cube, cover: Cover, targets: readonly number[]): number {
  const { words, stride } = cover;
  const counts = new Int32Array(32 * stride);
  let best = 0;
  for (const target of targets) {
    for (let word = 0; word < stride; word++) {
      for (let rest = cube[word] & ~words[target * stride + word]; rest !== 0; rest &= rest - 1) {
        const literal = 32 * word + lowestOne(rest);
        if (++counts[literal] > counts[best]) best = literal;
      }
    }
  }
  return best;
}
