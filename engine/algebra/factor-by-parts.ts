import { countCoverLiterals, type Cover, formulaOfCover } from '../boolean/cover';
import { countLiterals, type Formula } from '../boolean/formula';
import type { Budget } from '../budget';
import { factorCover } from './factor';
import { extractFanoutFreeParts } from './fanout-free';

/** Nearly all of it goes into finding cubes that lie inside others. */
const EXTRACTION_WORK = 4_000_000;

/**
 * Takes out a cover's fanout-free parts, and factors what is left by its kernels. A part can hide a
 * better divisor, so unless nothing is left, the cover is factored whole too, and the shorter wins.
 */
export function factorByParts(cover: Cover, budget: Budget): Formula {
  const { core, expand } = extractFanoutFreeParts(cover, budget.allowance(EXTRACTION_WORK));
  if (core.cubeCount <= 1) return expand(formulaOfCover(core));
  const whole = factorCover(cover, budget);
  if (countCoverLiterals(core) === countCoverLiterals(cover)) return whole;
  const byParts = expand(factorCover(core, budget));
  return countLiterals(byParts) < countLiterals(whole) ? byParts : whole;
}
