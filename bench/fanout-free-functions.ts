import { type Cover, formulaOfLiteral } from '../engine/boolean/cover';
import { type Formula, junction, operandsOf } from '../engine/boolean/formula';
import { distribute } from '../engine/boolean/multiply-out';
import { Budget } from '../engine/budget';
import type { Random } from '../engine/random';

/** A tree of sums and products with each variable once, in random order and phase. */
export function randomFanoutFree(variableCount: number, random: Random): Formula {
  const leaves = Array.from(random.permutation(variableCount), (index) =>
    formulaOfLiteral(2 * index + random.below(2)),
  );
  function treeOver(some: Formula[]): Formula {
    if (some.length === 1) return some[0];
    const cut = 1 + random.below(some.length - 1);
    const halves = [treeOver(some.slice(0, cut)), treeOver(some.slice(cut))];
    return junction(random.below(2) === 0 ? 'and' : 'or', halves);
  }
  return treeOver(leaves);
}

/** The size that such a tree has when it is multiplied out. */
export function expandedSize(tree: Formula): { cubes: number; literals: number } {
  if (tree.kind !== 'and' && tree.kind !== 'or') return { cubes: 1, literals: 1 };
  return operandsOf(tree)
    .map(expandedSize)
    .reduce((left, right) =>
      tree.kind === 'or'
        ? { cubes: left.cubes + right.cubes, literals: left.literals + right.literals }
        : {
            cubes: left.cubes * right.cubes,
            literals: left.literals * right.cubes + right.literals * left.cubes,
          },
    );
}

/** A random fanout-free function as a sum of `least` to `most` literals, its cubes shuffled. */
export function randomFanoutFreeCover(
  variableCount: number,
  [least, most]: readonly [number, number],
  random: Random,
): Cover {
  for (;;) {
    const tree = randomFanoutFree(variableCount, random);
    const { literals } = expandedSize(tree);
    if (literals < least || literals > most) continue;
    const cover = distribute(tree, variableCount, new Budget())!;
    const { stride, cubeCount } = cover;
    const order = random.permutation(cubeCount);
    const words = Int32Array.from(
      { length: cubeCount * stride },
      (_, at) => cover.words[order[Math.floor(at / stride)] * stride + (at % stride)],
    );
    return { ...cover, words };
  }
}
