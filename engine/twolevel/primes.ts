import { cofactor, type Cover, type Cube, literalCounts } from '../boolean/cover';
import type { Budget } from '../budget';
import {
  addCube,
  builderIn,
  contains,
  cubeAt,
  type CubeSpace,
  joinCovers,
  meets,
  mergeOutputs,
  outputLiteral,
  outputsOf,
} from './cube-space';
import { maximalCubes } from './maximal-cubes';

/** With this many candidates for each prime allowed, the primes are taken to be too many. */
const CANDIDATES_PER_PRIME = 8;
/** The most candidates from one cube that a further one is compared with. */
const MOST_COMPARED = 128;

/**
 * All multi-output primes of a cover: the cubes inside it that can lose no input and gain no output.
 * They are those of Quine and McCluskey's table, found without listing minterms: the primes of two
 * halves, and the consensus of each pair. Undefined if the budget is spent or there are too many.
 */
export function allPrimes(
  space: CubeSpace,
  given: Cover,
  mostPrimes: number,
  budget: Budget,
): Cover | undefined {
  const cover = maximalCubes(mergeOutputs(space, given), budget);
  if (!budget.spend(256 + 32 * cover.cubeCount * space.stride)) return undefined;
  const split = cover.cubeCount < 2 ? undefined : splitOf(space, cover);
  if (split === undefined) return cover;
  const first = allPrimes(space, split.halves[0], mostPrimes, budget);
  const second = first && allPrimes(space, split.halves[1], mostPrimes, budget);
  if (first === undefined || second === undefined) return undefined;
  const mostCubes = CANDIDATES_PER_PRIME * mostPrimes;
  const consensus = consensusOf(space, [first, second], !split.literals, mostCubes, budget);
  if (consensus === undefined) return undefined;
  const candidates = joinCovers(
    consensus,
    withLiteral(first, split.literals?.[0]),
    withLiteral(second, split.literals?.[1]),
  );
  const primes = maximalCubes(candidates, budget);
  return budget.exhausted || primes.cubeCount > mostPrimes ? undefined : primes;
}

interface Split {
  readonly halves: readonly [Cover, Cover];
  /** What the halves are the cofactors by. Absent if each has half of the outputs instead. */
  readonly literals?: readonly [number, number];
}

/** Undefined for a unate cover whose cubes drive the same outputs: they are its primes. */
function splitOf(space: CubeSpace, cover: Cover): Split | undefined {
  const counts = literalCounts(cover);
  let [best, bestCount] = [-1, 0];
  for (let input = 0; input < space.inputCount; input++) {
    const [positive, negative] = [counts[2 * input], counts[2 * input + 1]];
    if (positive > 0 && negative > 0 && positive + negative > bestCount) {
      [best, bestCount] = [input, positive + negative];
    }
  }
  if (best >= 0) {
    const halves = [cofactor(cover, best, true), cofactor(cover, best, false)] as const;
    return { halves, literals: [2 * best, 2 * best + 1] };
  }
  const driven = outputsOf(space, new Int32Array(space.stride))
    .map((output) => outputLiteral(space, output))
    .filter((literal) => counts[literal] < cover.cubeCount);
  if (driven.every((literal) => counts[literal] === 0)) return undefined;
  const upper = driven.splice(driven.length >> 1);
  return { halves: [withoutOutputs(space, cover, upper), withoutOutputs(space, cover, driven)] };
}

function withoutOutputs(space: CubeSpace, cover: Cover, literals: readonly number[]): Cover {
  const builder = builderIn(space, cover.cubeCount);
  for (let cube = 0; cube < cover.cubeCount; cube++) {
    const offset = builder.addCopy(cover, cube);
    for (const literal of literals) builder.include(literal);
    if (contains(space.noOutputs, builder.words, offset)) builder.removeLast();
  }
  return builder.finish();
}

function withLiteral(cover: Cover, literal: number | undefined): Cover {
  if (literal === undefined) return cover;
  const copy = joinCovers(cover);
  for (let cube = 0; cube < cover.cubeCount; cube++) {
    copy.words[cube * cover.stride + (literal >> 5)] |= 1 << literal;
  }
  return copy;
}

/** Where a cube of each half overlap: across an input on their common outputs, else on those of both. */
function consensusOf(
  space: CubeSpace,
  [first, second]: readonly [Cover, Cover],
  joinsOutputs: boolean,
  mostCubes: number,
  budget: Budget,
): Cover | undefined {
  const { inputWords, stride } = space;
  const all = builderIn(space);
  for (let cube = 0; cube < first.cubeCount && budget.spend(second.cubeCount); cube++) {
    const own = cubeAt(first, cube);
    const probe = joinsOutputs ? own.slice().fill(0, inputWords) : own;
    const found: Cube[] = [];
    const common = new Int32Array(stride);
    for (let offset = 0; offset < second.cubeCount * stride; offset += stride) {
      if (!meets(space, probe, second.words, offset)) continue;
      for (let word = 0; word < stride; word++) {
        const other = second.words[offset + word];
        common[word] = joinsOutputs && word >= inputWords ? own[word] & other : own[word] | other;
      }
      budget.spend(stride * (4 + found.length));
      keepIfMaximal(found, common);
      if (found.length > MOST_COMPARED) addCube(all, found.shift()!);
    }
    budget.spend(16 * stride * found.length);
    for (const consensus of found) addCube(all, consensus);
    if (all.cubeCount > mostCubes) return undefined;
  }
  return all.finish();
}

function keepIfMaximal(cubes: Cube[], cube: Cube): void {
  for (const other of cubes) if (contains(other, cube, 0)) return;
  let kept = 0;
  for (const other of cubes) if (!contains(cube, other, 0)) cubes[kept++] = other;
  cubes.length = kept;
  cubes.push(cube.slice());
}
