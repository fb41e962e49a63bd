import { minimizeTogether } from '../../algebra/light-espresso';
import { type Sop, sopOfCover } from '../../algebra/network/sop';
import { type Bdd, BDD_FALSE, type BddManager } from '../../boolean/bdd';
import { constantCover, countCoverLiterals, type Cover } from '../../boolean/cover';
import type { Budget } from '../../budget';
import { Random } from '../../random';
import {
  type CollapsedGroup,
  type CollapsedOutput,
  type GroupingOptions,
  workFor,
} from './collapsed-group';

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
/** The cubes that an output, or a whole group, may have for each AND node that the group had. */
const CUBES_PER_NODE = 2;
const SPARE_OUTPUT_CUBES = 40;
const SPARE_GROUP_CUBES = 1500;
const WORK_PER_CUBE = 150;
/** A cover that was given up counts as this many times the other of its pair. */
const MISSING_COVER_FACTOR = 8;

interface OutputCover extends CollapsedOutput {
  readonly complemented: number;
  readonly cover: Cover;
}

/** Covers of an output and of its complement. One that would be large is missing. */
type CoverPair = readonly (Cover | undefined)[];

/** Minimized covers for those outputs of a group that have small ones. */
export function findSums(
  group: CollapsedGroup,
  rules: CoverRules,
  options: GroupingOptions,
  budget: Budget,
): OutputSum[] {
  const work = workFor(group.gateCount, options);
  const share = budget.share(work);
  // The narrow outputs come last in a group, and should not wait for a wide one to fail.
  const outputs = group.outputs.toReversed();
  const pairs = outputs.map((output) =>
    findCovers(group, output, rules.polarity === 'each' ? 1 : 2, share),
  );
  const phases = choosePhases(pairs, rules, options.seed ?? 0);
  const chosen = outputs.flatMap((output, index): OutputCover[] => {
    const cover = pairs[index][phases[index]];
    return cover === undefined ? [] : [{ ...output, complemented: phases[index], cover }];
  });
  const cubeCount = chosen.reduce((sum, { cover }) => sum + cover.cubeCount, 0);
  if (chosen.length === 0 || cubeCount > SPARE_GROUP_CUBES + CUBES_PER_NODE * group.gateCount)
    return [];
  const minimized = minimize(group.bdds, chosen, rules, work, budget);
  return chosen.map(({ output, complemented }, index) => ({
    output,
    complemented,
    sop: sopOfCover(minimized[index], group.inputs),
  }));
}

/** A seed other than 0 favours one phase or the other a little. */
function choosePhases(
  pairs: readonly CoverPair[],
  { polarity }: CoverRules,
  seed: number,
): number[] {
  const random = new Random(seed);
  const smaller = ([on, off]: readonly number[]): number =>
    Number(off * (seed === 0 ? 1 : 2 ** (2 * random.fraction() - 1)) < on);
  const literalsOf = (cover: Cover | undefined): number =>
    cover === undefined ? 0 : countCoverLiterals(cover);
  const sizes = pairs.map((pair) =>
    pair.map(
      (cover, phase) => literalsOf(cover) || MISSING_COVER_FACTOR * literalsOf(pair[1 - phase]),
    ),
  );
  const common = smaller([0, 1].map((phase) => sizes.reduce((sum, size) => sum + size[phase], 0)));
  return pairs.map((pair, index) => {
    const phase = polarity === 'common' ? common : smaller(sizes[index]);
    return pair[phase] === undefined ? 1 - phase : phase;
  });
}

/**
 * Irredundant covers of an output and of its complement. They get more and more work in turns, so
 * that one that explodes costs little more than the other: it is dropped `patience` turns later.
 */
function findCovers(
  { bdds, gateCount }: CollapsedGroup,
  { lower, upper }: CollapsedOutput,
  patience: number,
  budget: Budget,
): CoverPair {
  const mostCubes = SPARE_OUTPUT_CUBES + CUBES_PER_NODE * gateCount;
  const bounds = [
    [lower, upper],
    [upper ^ 1, lower ^ 1],
  ];
  let covers: CoverPair = [undefined, undefined];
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
  { sharesCubes }: CoverRules,
  work: number,
  budget: Budget,
): Cover[] {
  const share = budget.share(work);
  const covers = outputs.map(({ cover }) => cover);
  const dontCares = outputs.map(({ lower, upper }) => {
    const free = bdds.attempt(share, () => bdds.xor(lower, upper)) ?? BDD_FALSE;
    return coverBetween(bdds, free, free, share) ?? constantCover(bdds.order.length, false);
  });
  if (sharesCubes) return minimizeTogether(covers, dontCares, work, budget);
  return covers.map((cover, index) =>
    share.exhausted || cover.cubeCount < 2
      ? cover
      : minimizeTogether([cover], [dontCares[index]], work, share)[0],
  );
}
