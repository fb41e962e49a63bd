import { firstStage, nextStage, seedFor, type Stage, totalOf } from '../../annealer';
import { costOf } from '../half-perimeter';
import type { PlaceCells, Placer, PlacerOptions } from '../placer';
import type { Placement, PlacementProblem } from '../problem';
import { placeQuadratically } from '../quadratic/place';
import { Renumbering } from '../rows/renumbering';
import type { Crew } from '../tasks';
import { bandsOf, mergeBands } from './band';
import { chainCountOf, type Plan, planOf } from './plan';
import type { RoundResult } from './round';

/** Of the progress shown, the share before the annealing and the share after it. */
const PREPARATION = 0.1;
const FINISH = 0.05;

/** Its multiples are spread evenly however many are taken, so no row stays at the edge of a band. */
const GOLDEN_SECTION = (Math.sqrt(5) - 1) / 2;

/**
 * Row annealing after TimberWolf (Sechen and Sangiovanni-Vincentelli), from a quadratic placement.
 * While it is hot, cells may overlap at a price; then the rows are made legal, and stay so.
 */
const placeByAnnealing: PlaceCells = async (problem, start, options, crew) => {
  const chains = Array.from({ length: chainCountOf(problem, options) }, (_, chain) => {
    const seed = chain === 0 ? options.seed : seedFor(options.seed, -chain);
    return runChain(problem, start, { ...options, seed }, chain === 0 ? crew : silent(crew));
  });
  return cheapestOf(problem, await Promise.all(chains));
};

export const annealing: Placer = { name: 'annealing', place: placeByAnnealing, anneals: true };

async function runChain(
  problem: PlacementProblem,
  start: Placement,
  options: PlacerOptions,
  crew: Crew,
): Promise<Placement> {
  crew.showProgress('spreading the cells', 0);
  const first = await placeQuadratically(problem, start, options, silent(crew));
  if (problem.cellCount === 0 || costOf(problem, first) === 0) return first;
  const sorted = new Renumbering(problem, first);
  const placement = sorted.restore(await cool(sorted.problem, sorted.placement, options, crew));
  crew.showProgress('ordering the rows', 1 - FINISH);
  const hasty: PlacerOptions = { ...options, effort: 'fast' };
  const last = await crew.run('finishRows', { problem, placement, options: hasty });
  return cheapestOf(problem, [first, last]);
}

/** Legal in, legal out. */
async function cool(
  problem: PlacementProblem,
  start: Placement,
  options: PlacerOptions,
  crew: Crew,
): Promise<Placement> {
  const { seed, movesPads } = options;
  const plan = planOf(problem, start, options);
  const { schedule } = plan;
  let placement = start;
  for (let stage = firstStage(schedule); stage.step < schedule.steps;) {
    const done = stage.step / schedule.steps;
    crew.showProgress('annealing', PREPARATION + (1 - PREPARATION - FINISH) * done);
    const result = await annealBands(problem, placement, plan, stage, seed, crew);
    const before = plan.rulesAt(stage.temperature);
    stage = nextStage(schedule, stage, result.tally);
    const after = plan.rulesAt(stage.step < schedule.steps ? stage.temperature : 0);
    placement = result.placement;
    if (after.penalties !== before.penalties || after.pads !== before.pads)
      placement = (await crew.run('restoreRows', { problem, placement, movesPads })) ?? start;
  }
  return placement;
}

/** One step of the schedule. Each band sees the others as they were before it. */
async function annealBands(
  problem: PlacementProblem,
  placement: Placement,
  plan: Plan,
  stage: Stage,
  seed: number,
  crew: Crew,
): Promise<RoundResult> {
  const firstRow = Math.floor(((stage.step * GOLDEN_SECTION) % 1) * problem.core.rows);
  const bands = bandsOf(problem, placement, plan.bandCount, firstRow);
  const sweeps = plan.sweepsPerStep;
  const round = { problem, placement, stage, sweeps, ...plan.rulesAt(stage.temperature) };
  const stepSeed = seedFor(seed, stage.step);
  const results = await Promise.all(
    bands.map((band, index) =>
      crew.run('annealBand', { ...round, band, seed: seedFor(stepSeed, index) }),
    ),
  );
  const placements = results.map((result) => result.placement);
  return {
    placement: mergeBands(problem, placement, bands, placements),
    tally: totalOf(results.map((result) => result.tally)),
  };
}

function cheapestOf(problem: PlacementProblem, placements: readonly Placement[]): Placement {
  const costs = placements.map((placement) => costOf(problem, placement));
  return placements[costs.indexOf(Math.min(...costs))];
}

const silent = (crew: Crew): Crew => ({
  run: (name, input) => crew.run(name, input),
  showProgress: () => {},
});
