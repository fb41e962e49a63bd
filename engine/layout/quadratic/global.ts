import type { Budget } from '../../budget';
import { Random } from '../../random';
import { repackPads } from '../pads/reassign';
import type { PlacerOptions } from '../placer';
import { putAtCentre } from '../positions';
import { copyOf, movableCellsOf, type Placement, type PlacementProblem } from '../problem';
import { FreeSpace } from '../rows/free-space';
import { checkArea } from '../rows/legalize';
import { givePositions, type Level, levelsOf, netlistLevel, takePositions } from './levels';
import { Spreader } from './spreader';

/** The pull of the fixed points: at the very start, times the square root of the number of nodes. */
const FIRST_PULL = 0.1;
/** The pull at which a level takes over, at which it hands over, and at which the last one ends. */
const ENTRY_PULL = 0.1;
const EXIT_PULL = 0.5;
const LAST_PULL = 10;
/** The steps of the coarsest level, of the finest, and of each between. */
const FIRST_STEPS = 100;
const LAST_STEPS = 60;
const STEPS = 30;
const EFFORTS = { fast: 0.5, default: 1, high: 2 };
const STEPS_BETWEEN_PADS = 5;

export interface GlobalInput {
  readonly problem: PlacementProblem;
  readonly placement: Placement;
  readonly options: PlacerOptions;
}

/** The pull grows geometrically from one value to another. */
export interface Stage {
  readonly level: Level;
  readonly from: number;
  readonly to: number;
  readonly steps: number;
}

/**
 * Positions for the movable cells with short nets and little overlap. They start in a heap, as about
 * a hundred clusters, which fall apart level by level as the fixed points draw them over the core.
 */
export function placeGlobally(input: GlobalInput, budget: Budget): Placement {
  const { problem, options } = input;
  const placement = copyOf(input.placement);
  const cells = movableCellsOf(problem);
  checkArea(problem, cells);
  putAtCentre(problem.core, placement, cells);
  const random = new Random(options.seed);
  for (const stage of stagesOf(problem, random))
    spread({ problem, placement, options }, stage, random, budget);
  return placement;
}

/** From the coarsest level to the netlist itself. */
export function stagesOf(problem: PlacementProblem, random: Random): Stage[] {
  const stages = levelsOf(problem, random).map((level, depth, { length }): Stage => {
    const isFirst = depth === length - 1;
    return {
      level,
      from: isFirst ? FIRST_PULL / Math.sqrt(level.count) : ENTRY_PULL,
      to: depth === 0 ? LAST_PULL : EXIT_PULL,
      steps: isFirst ? FIRST_STEPS : depth === 0 ? LAST_STEPS : STEPS,
    };
  });
  return stages.reverse();
}

/** The pull at each step. */
export function pullsOf(
  { from, to, steps }: Omit<Stage, 'level'>,
  effort: PlacerOptions['effort'],
): number[] {
  const length = Math.ceil(EFFORTS[effort] * steps);
  return Array.from({ length }, (_, step) => from * (to / from) ** ((step + 1) / length));
}

/** Lets cells that are spread already settle again, as they must once the macros are fixed. */
export function settleGlobally(input: GlobalInput, budget: Budget): Placement {
  const placement = copyOf(input.placement);
  const level = netlistLevel(input.problem);
  const stage = { level, from: ENTRY_PULL, to: LAST_PULL, steps: LAST_STEPS };
  spread({ ...input, placement }, stage, new Random(input.options.seed), budget);
  return placement;
}

function spread(
  { problem, placement, options }: GlobalInput,
  stage: Stage,
  random: Random,
  budget: Budget,
): void {
  const { level } = stage;
  if (level.count === 0) return;
  takePositions(level, placement);
  const spreader = new Spreader(level, problem.core, new FreeSpace(problem), random);
  const pulls = pullsOf(stage, options.effort);
  for (const [step, pull] of pulls.entries()) {
    budget.spend(level.netNodes.length);
    spreader.step(pull);
    if (options.movesPads && (pulls.length - 1 - step) % STEPS_BETWEEN_PADS === 0) {
      givePositions(level, placement);
      repackPads(problem, placement);
      takePositions(level, placement);
    }
  }
  givePositions(level, placement);
}
