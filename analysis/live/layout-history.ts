import { isDeepStrictEqual } from 'node:util';
import type { Refinement } from '../../engine/layout/annealing/refine';
import { netWeightsFrom } from '../../engine/layout/estimates/net-weights';
import type { Marks } from '../../engine/layout/incremental/marks';
import { coresFor, type Guide } from '../../engine/layout/incremental/replace';
import { padMethods } from '../../engine/layout/pads/place-pads';
import type { PlacementProblem } from '../../engine/layout/problem';
import type { Crew } from '../../engine/layout/tasks';
import type { ModuleFigures } from '../figures/module-figures';
import { crewOf, type CrewOptions } from '../layout/crew';
import { type LayoutFigures, layoutFiguresOf } from '../layout/layout-figures';
import { placeCells, placeModule } from '../layout/place';
import { isTimingDriven, placeOptionsOf } from '../layout/place-options';
import { layoutProblemOf, type ModuleProblem } from '../layout/problem';
import { takeSteps } from '../layout/steps';
import type { Project } from '../project';
import { stackToPlace } from '../stacks/settings';
import type { Executor } from '../threads/executor';
import { ModulePlacement } from './module-placement';
import { originKeysOf } from './origin-keys';

export interface Means extends Omit<CrewOptions, 'size'> {
  readonly executor: Executor;
}

/** The best placement of one version of a module's logic. It holds no syntax tree. */
interface Version {
  readonly project: Project;
  /** The mapped circuit's, which an edit that leaves the logic alone does not replace. */
  readonly pins: Int32Array;
  guide: Guide;
  /** Absent until it has begun. What was placed from nothing is never refined. */
  refinement?: Refinement;
}

/** Places each version of a module by the one before it. */
export class LayoutHistory {
  private last?: Version;
  /** The last that was placed from nothing, which undoing the edits leads back to. */
  private cold?: Version;

  get guide(): Guide | undefined {
    return this.last?.guide;
  }

  async place(figures: ModuleFigures, means: Means): Promise<ModulePlacement> {
    if (stackToPlace(figures.project.layout)) {
      // A guide knows no layers.
      const { executor, ...options } = means;
      return new ModulePlacement(await placeModule(figures, executor, options), false);
    }
    const crew = crewFor(figures, means);
    const posed = layoutProblemOf(figures);
    const { mapped, library } = figures.costs.mapping;
    const keys = originKeysOf(figures, posed.netlist);
    const marks = await crew.run('marksOf', { mapped, library, keys });
    const placed =
      (await this.placeAsBefore(figures, marks, crew)) ??
      (await this.placeByGuide(figures, posed, marks, crew)) ??
      (await this.placeFromNothing(figures, marks, means));
    return withSteps(placed, means);
  }

  /**
   * Refines the last placement, a slice after each `giveWay`. However it ends, its best so far is
   * the guide for the next version, and the next call goes on from there.
   */
  async anneal(
    placed: ModulePlacement,
    means: Means,
    giveWay: () => Promise<void>,
  ): Promise<ModulePlacement> {
    const { beforeSteps: layout } = placed;
    const version = this.last;
    if (!placed.isIncremental || version?.guide.problem.graph !== layout.problem.graph) {
      return placed;
    }
    const crew = crewFor(layout.figures, means);
    while (!version.refinement?.isDone) {
      await giveWay();
      const refinement = await nextSliceOf(version, crew);
      version.refinement = refinement;
      version.guide = { ...version.guide, placement: refinement.best };
    }
    const { placement } = version.guide;
    if (placement === layout.placement) return placed;
    const annealed = await layoutFiguresOf(layout.figures, layout, placement, crew);
    await giveWay();
    return withSteps(new ModulePlacement(annealed, true), means);
  }

  private async placeAsBefore(
    figures: ModuleFigures,
    marks: Marks,
    crew: Crew,
  ): Promise<ModulePlacement | undefined> {
    const { pins } = figures.costs.mapping.mapped;
    const version = [this.cold, this.last].find(
      (each) => each?.project === figures.project && each.pins === pins,
    );
    if (version === undefined) return undefined;
    const { problem: before, placement } = version.guide;
    const posed = layoutProblemOf(figures, before.core);
    if (!hasSameGeometry(posed.problem, before)) return undefined;
    const layout = await layoutFiguresOf(figures, posed, placement, crew);
    // New names give new marks.
    version.guide = {
      problem: { ...posed.problem, netWeights: before.netWeights },
      placement,
      marks,
    };
    this.last = version;
    return new ModulePlacement(layout, version !== this.cold);
  }

  private async placeByGuide(
    figures: ModuleFigures,
    own: ModuleProblem,
    marks: Marks,
    crew: Crew,
  ): Promise<ModulePlacement | undefined> {
    if (this.last?.project !== figures.project) return undefined;
    const { guide } = this.last;
    for (const core of coresFor(own.problem, guide.problem.core)) {
      // Only the fixed pads depend on the core.
      const posed = own.problem.isFixed.includes(1)
        ? layoutProblemOf(figures, core)
        : { ...own, problem: { ...own.problem, core } };
      const found = await crew.run('placeByGuide', { problem: posed.problem, marks, guide });
      if (found === undefined) continue;
      return this.keep(await layoutFiguresOf(figures, posed, found.placement, crew), marks);
    }
    return undefined;
  }

  private keep(layout: LayoutFigures, marks: Marks): ModulePlacement {
    const { figures, placement } = layout;
    const guide = { problem: weighedProblemOf(layout), placement, marks };
    this.last = { ...identityOf(figures), guide };
    return new ModulePlacement(layout, true);
  }

  private async placeFromNothing(
    figures: ModuleFigures,
    marks: Marks,
    { executor, ...options }: Means,
  ): Promise<ModulePlacement> {
    const layout = await placeCells(figures, executor, options);
    const { problem, placement } = layout;
    this.last = this.cold = { ...identityOf(figures), guide: { problem, placement, marks } };
    return new ModulePlacement(layout, false);
  }
}

/** The steps may change the cells, so only what precedes them guides the next version. */
async function withSteps(
  { layout, isIncremental }: ModulePlacement,
  { executor, ...options }: Means,
): Promise<ModulePlacement> {
  return new ModulePlacement(await takeSteps(layout, executor, options), isIncremental, layout);
}

function nextSliceOf({ project, guide, refinement }: Version, crew: Crew): Promise<Refinement> {
  const { problem, placement } = guide;
  if (refinement !== undefined) return crew.run('refineSlice', { problem, refinement });
  const { seed, effort, pads } = placeOptionsOf(project);
  const options = { seed, effort, movesPads: padMethods[pads].movesPads };
  return crew.run('prepareRefinement', { problem, placement, options });
}

const crewFor = ({ cells }: ModuleFigures, { executor, ...options }: Means): Crew =>
  crewOf(executor, { size: cells.count, ...options });

const identityOf = ({ project, costs }: ModuleFigures): Pick<Version, 'project' | 'pins'> => ({
  project,
  pins: costs.mapping.mapped.pins,
});

function weighedProblemOf({
  figures,
  problem,
  estimates: { timing },
}: LayoutFigures): PlacementProblem {
  if (!isTimingDriven(figures.project) || 'reason' in timing) return problem;
  return { ...problem, netWeights: netWeightsFrom(timing) };
}

/** A new name may give a port a fixed pad, and a LEF may have changed. */
function hasSameGeometry(first: PlacementProblem, second: PlacementProblem): boolean {
  const listsOf = ({ widths, heights, isFixed, given }: PlacementProblem): ArrayLike<number>[] => [
    widths,
    heights,
    isFixed,
    given.x,
    given.y,
  ];
  return isDeepStrictEqual(listsOf(first), listsOf(second));
}
