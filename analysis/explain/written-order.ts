import { type Cover, formulaOfLiteral, literalsOfCube } from '../../engine/boolean/cover';
import { and, type Formula, operandsOf } from '../../engine/boolean/formula';

/**
 * Spells cubes with their literals in the order of the author's own products: from
 * `a & f | b & f`, the cube of `f` and `b` is `b & f`, although `f` appeared first.
 */
export function cubeSpeller(written: Formula): (cover: Cover) => Formula[] {
  const ranks = new Map<number, number>();
  rankVariables(written, ranks);
  const rankOf = (literal: number): number => ranks.get(literal >> 1) ?? literal >> 1;
  return (cover) =>
    Array.from({ length: cover.cubeCount }, (_, cube) => {
      const literals = literalsOfCube(cover, cube);
      return and(
        literals.sort((first, second) => rankOf(first) - rankOf(second)).map(formulaOfLiteral),
      );
    });
}

const JUST_BEFORE = 1 / 1024;

/** A variable ranks by its number, but ahead of what follows it in its first product. */
function rankVariables(formula: Formula, ranks: Map<number, number>): void {
  let following = Infinity;
  for (const operand of formula.kind === 'and' ? formula.operands.toReversed() : []) {
    const inner = operand.kind === 'not' ? operand.operand : operand;
    if (inner.kind !== 'variable') continue;
    following = ranks.get(inner.index) ?? Math.min(inner.index, following - JUST_BEFORE);
    ranks.set(inner.index, following);
  }
  for (const operand of operandsOf(formula)) rankVariables(operand, ranks);
}
