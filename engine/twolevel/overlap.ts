import { type Cover, hasLiteral, literalsIn } from '../boolean/cover';
import { cubeAt, cubeNumbers, type CubeSpace, meets } from './cube-space';

/** Up to this many pairs of cubes are simply tried. */
const FEW_PAIRS = 4096;

/** A cube of each cover that share a point, if there are any. */
export function findOverlap(
  space: CubeSpace,
  first: Cover,
  second: Cover,
): [number, number] | undefined {
  const pending = [[cubeNumbers(first), cubeNumbers(second)]];
  for (let pair = pending.pop(); pair !== undefined; pair = pending.pop()) {
    const [cubes, others] = pair;
    const pairs = cubes.length * others.length;
    const literal =
      pairs > FEW_PAIRS
        ? partingLiteral(countsOf(space, first, cubes), countsOf(space, second, others), pairs)
        : undefined;
    if (literal === undefined) {
      for (const cube of cubes) {
        const own = cubeAt(first, cube);
        const other = others.find((each) => meets(space, own, second.words, each * space.stride));
        if (other !== undefined) return [cube, other];
      }
      continue;
    }
    for (const side of [literal, literal ^ 1]) {
      pending.push([
        cubes.filter((cube) => hasLiteral(first, cube, side)),
        others.filter((other) => !hasLiteral(second, other, side ^ 1)),
      ]);
    }
    const lacksBoth = (cube: number): boolean =>
      !hasLiteral(first, cube, literal) && !hasLiteral(first, cube, literal ^ 1);
    pending.push([cubes.filter(lacksBoth), others]);
  }
  return undefined;
}

function countsOf(
  { inputWords, stride }: CubeSpace,
  { words }: Cover,
  cubes: number[],
): Int32Array {
  const counts = new Int32Array(32 * inputWords);
  for (const cube of cubes) {
    for (const literal of literalsIn(words, cube * stride, inputWords)) counts[literal]++;
  }
  return counts;
}

/** The input that keeps the most pairs apart, if that is worth a split. */
function partingLiteral(counts: Int32Array, others: Int32Array, pairs: number): number | undefined {
  let best: number | undefined;
  for (let literal = 0, most = pairs / 16; literal < counts.length; literal += 2) {
    const apart = counts[literal] * others[literal + 1] + counts[literal + 1] * others[literal];
    if (apart > most) [best, most] = [literal, apart];
  }
  return best;
}
