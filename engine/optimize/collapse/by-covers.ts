import { type Sop, sopOfCover } from '../../algebra/network/sop';
import { type Bdd, BDD_FALSE, type BddManager } from '../../boolean/bdd';
import { constantCover, countCoverLiterals, type Cover } from '../../boolean/cover';
import type { Budget } from '../../budget';
import { coverOfOutputs, cubeSpace, splitOutputs } from '../../twolevel/cube-space';
import { espresso, minimizeCover } from '../../twolevel/espresso';
import type { CollapsedGroup, CollapsedOutput } from './collapsed-group';

export interface CoverRules {
  /** Each output in the polarity with fewer literals, or all in the one that most literals favour. */
  readonly polarity: 'each' | 'common';
  /** Whether Espresso minimizes the outputs together, so that they share cubes. */
  readonly sharesCubes: boolean;
}

/** An output, or its complement, as a sum of products of the graph's inputs. */
export interface OutputSum {
  readonly output: number;
  readonly complemented: number;
  readonly sop: Sop;
}

const FIRST_TRIAL_WORK = 500;
/** The cubes that one output may have, for each AND node that its group had. */
const CUBES_PER_NODE = 2;
const SPARE_CUBES = 40;
const WORK_PER_CUBE = 150;
/** Espresso's unit of work, a word of a cube, is so much smaller than a step in a diagram. */
const ESPRESSO_UNITS = 2;
/** Beyond this, Espresso's first steps alone would take longer than all the rest. */
const MOST_CUBES_MINIMIZED = 150;

interface OutputCover extends CollapsedOutput {
  readonly complemented: number;
  readonly cover: Cover;
}

/** Minimized covers for those outputs of a group that have small ones. */
export function findSums(
  group: CollapsedGroup,
  rules: CoverRules,
  work: number,
  budget: Budget,
): OutputSum[] {
  const share = budget.share(work);
  // The narrow outputs come last in a group, and should not wait for a wide one to fail.
  const trials = group.outputs.toReversed().map((output) => ({
    output,
    covers: findCovers(group, output, rules.polarity === 'each' ? 1 : 2, share),
  }));
  const totals = [0, 1].map((phase) =>
    trials.reduce(
      (sum, { covers }) =>
        sum + literalsOf(covers[phase] ?? covers[1 - phase]) * (covers[phase] ? 1 : 8),
      0,
    ),
  );
  const chosen = trials.flatMap(({ output, covers }): OutputCover[] => {
    const sizes = rules.polarity === 'common' ? totals : covers.map(literalsOf);
    const complemented =
      covers[1] !== undefined && (covers[0] === undefined || sizes[1] < sizes[0]) ? 1 : 0;
    const cover = covers[complemented];
    return cover === undefined ? [] : [{ ...output, complemented, cover }];
  });
  const minimized = minimize(
    group.bdds,
    chosen,
    rules,
    budget.share(work),
    budget.allowance(ESPRESSO_UNITS * work),
  );
  return chosen.map(({ output, complemented }, index) => ({
    output,
    complemented,
    sop: sopOfCover(minimized[index], group.inputs),
  }));
}

const literalsOf = (cover: Cover | undefined): number =>
  cover === undefined ? 0 : countCoverLiterals(cover);

/**
 * Irredundant covers of an output and of its complement. They get more and more work in turns, so
 * that one that explodes costs little more than the other: it is dropped `patience` turns later.
 */
function findCovers(
  { bdds, gateCount }: CollapsedGroup,
  { lower, upper }: CollapsedOutput,
  patience: number,
  budget: Budget,
): (Cover | undefined)[] {
  const mostCubes = SPARE_CUBES + CUBES_PER_NODE * gateCount;
  const bounds = [
    [lower, upper],
    [upper ^ 1, lower ^ 1],
  ];
  let covers: (Cover | undefined)[] = [undefined, undefined];
  for (
    let work = FIRST_TRIAL_WORK, turnsLeft = patience;
    turnsLeft >= 0 && work < 3 * WORK_PER_CUBE * mostCubes;
    work *= 3
  ) {
    covers = bounds.map(
      ([from, to], phase) => covers[phase] ?? coverBetween(bdds, from, to, budget.share(work)),
    );
    if (covers.some((cover) => cover !== undefined)) turnsLeft--;
  }
  return covers.map((cover) =>
    cover !== undefined && cover.cubeCount <= mostCubes ? cover : undefined,
  );
}

function coverBetween(bdds: BddManager, lower: Bdd, upper: Bdd, budget: Budget): Cover | undefined {
  return bdds.attempt(budget, () => bdds.toCover(bdds.order.length, lower, upper));
}

function minimize(
  bdds: BddManager,
  outputs: readonly OutputCover[],
  rules: CoverRules,
  diagramBudget: Budget,
  budget: Budget,
): Cover[] {
  const inputCount = bdds.order.length;
  const covers = outputs.map(({ cover }) => cover);
  const dontCares = outputs.map(({ lower, upper }) => {
    const free = bdds.attempt(diagramBudget, () => bdds.xor(lower, upper)) ?? BDD_FALSE;
    return coverBetween(bdds, free, free, diagramBudget) ?? constantCover(inputCount, false);
  });
  if (
    !rules.sharesCubes ||
    outputs.length < 2 ||
    covers.some(({ cubeCount }) => cubeCount > MOST_CUBES_MINIMIZED)
  ) {
    return covers.map((cover, index) =>
      budget.exhausted || cover.cubeCount > MOST_CUBES_MINIMIZED
        ? cover
        : minimizeCover(cover, dontCares[index], budget),
    );
  }
  const space = cubeSpace(inputCount, outputs.length);
  const given = {
    space,
    on: coverOfOutputs(space, covers),
    dontCare: coverOfOutputs(space, dontCares),
  };
  return splitOutputs(space, espresso(given, budget));
}
