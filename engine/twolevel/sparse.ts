import type { Cover } from '../boolean/cover';
import {
  addCube,
  builderIn,
  contains,
  cubeAt,
  cubeNumbers,
  drives,
  isCheaper,
  joinCovers,
  selectCubes,
} from './cube-space';
import { expand } from './expand';
import { neededCubes } from './irredundant';
import type { Problem } from './problem';

/** Takes each cube off the outputs that do without it, which lets it lose more inputs, and so on. */
export function makeSparse(problem: Problem, cover: Cover): Cover {
  for (;;) {
    const lowered = lowerOutputs(problem, cover);
    if (!isCheaper(problem.space, lowered, cover)) return cover;
    cover = expand(problem, lowered, problem.space.noOutputs);
  }
}

function lowerOutputs(problem: Problem, cover: Cover): Cover {
  const { space, budget } = problem;
  const { inputWords, stride, noOutputs } = space;
  const lowered = joinCovers(cover);
  for (let output = 0; output < space.outputCount && budget.spend(cover.cubeCount); output++) {
    const word = inputWords + (output >> 5);
    const drivers = cubeNumbers(cover).filter((cube) => drives(space, cover, cube, output));
    const alone = builderIn(space, drivers.length);
    for (const cube of drivers) {
      const offset = addCube(alone, noOutputs);
      alone.words.set(cubeAt(cover, cube).subarray(0, inputWords), offset);
      alone.words[offset + word] ^= 1 << output;
    }
    const needed = neededCubes(problem, alone.finish());
    drivers.forEach((cube, index) => {
      if (!needed.has(index)) lowered.words[cube * stride + word] |= 1 << output;
    });
  }
  return selectCubes(lowered, (cube) => !contains(noOutputs, lowered.words, cube * stride));
}
