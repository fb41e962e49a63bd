import { firstStage, holdTemperature, nextStage, type Schedule, seedFor } from '../../annealer';
import type { Budget } from '../../budget';
import { Random } from '../../random';
import { JointAnnealing, type ScoredAssignment } from './annealing';
import { type Arena, arenaOf } from './arena';
import type { Grade, JointInput, JointResult } from './joint';
import { FOREIGN_COST } from './net-search';
import { routingOfAssignment } from './routes';

const STEPS = 60;
/** The first and last temperatures. A missing wire costs Price's trees 9 more, and makes 1 more part. */
function temperaturesOf(grade: Grade, foreignCost: number): Pick<Schedule, 'hot' | 'cold'> {
  if (grade === 'connectedness') return { hot: 0.7, cold: 0.06 };
  const scale = (foreignCost - 1) / (FOREIGN_COST - 1);
  return { hot: 7 * scale, cold: 0.6 * scale };
}

/** The most annealings, and the edges that their grading may look at in all. */
const EFFORTS = {
  fast: { annealings: 3, work: 1e8 },
  default: { annealings: 6, work: 1e9 },
  high: { annealings: 9, work: 1e10 },
};

/** Between two looks at the work done. */
const BATCH = 32;

/**
 * Anneals the blocks' sites and the wires' owners at once (Price, "Hephaestus: Solving the Heterogeneous,
 * Highly Constrained Analog Placement Problem"). While nets stay open it begins again, with twice the
 * moves and twice the cost of a missing wire, which a large net's savings may have outweighed.
 * The budget counts moves, and the result is legal but for its open nets whenever that ends it.
 * Throws a `FabricError` if the blocks have no legal placement, or a lock cannot be kept.
 */
export function placeAndRoute(input: JointInput, budget: Budget): JointResult {
  const { moveSet = 'directed', grade = 'spanning' } = input;
  const arena = arenaOf(input);
  const effort = EFFORTS[input.effort];
  const most = input.movesPerStep === undefined ? effort.annealings : 1;
  let best: ScoredAssignment | undefined;
  let [annealings, moves, workLeft] = [0, 0, effort.work];
  do {
    const random = new Random(seedFor(input.seed, annealings));
    const foreignCost = FOREIGN_COST * 2 ** annealings;
    const annealing = new JointAnnealing(arena, moveSet, grade, foreignCost, random);
    const count = (input.movesPerStep ?? movesPerStepOf(arena)) * 2 ** annealings++;
    if (arena.nets.netCount > 0)
      moves += cool(annealing, input, { count, work: workLeft / STEPS }, random, budget);
    if (best === undefined || annealing.best.openCount < best.openCount) best = annealing.best;
    // Another annealing is worth beginning only if it can be longer.
    workLeft = workLeft > 3 * annealing.work ? workLeft - annealing.work : 0;
  } while (best.openCount > 0 && annealings < most && workLeft > 0 && !budget.exhausted);
  return { sites: best.sites, routing: routingOfAssignment(arena, best), annealings, moves };
}

/** Price takes Betz and Rose's number. */
const movesPerStepOf = ({ problem }: Arena): number =>
  Math.ceil(10 * problem.netlist.blockCount ** 1.33);

/** Each temperature ends at its count of moves or at its work, so that a large fabric cools too. Counts the moves. */
function cool(
  annealing: JointAnnealing,
  { grade = 'spanning', stopsWhenComplete }: JointInput,
  step: { readonly count: number; readonly work: number },
  random: Random,
  budget: Budget,
): number {
  // A move may reach any site, so there is no window to size.
  const schedule = {
    ...temperaturesOf(grade, annealing.foreignCost),
    steps: STEPS,
    acceptance: 1,
    leastRange: 1,
    mostRange: 1,
  };
  let moves = 0;
  for (let stage = firstStage(schedule); stage.step < STEPS;) {
    const workLimit = annealing.work + step.work;
    for (let left = step.count; left > 0 && annealing.work < workLimit; left -= BATCH) {
      moves += holdTemperature(annealing, stage, Math.min(BATCH, left), random, budget).tried;
      if (budget.exhausted || (stopsWhenComplete && annealing.best.openCount === 0)) return moves;
    }
    stage = nextStage(schedule, stage, { tried: 0, accepted: 0 });
  }
  return moves;
}
