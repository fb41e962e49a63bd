import { costOf } from '../half-perimeter';
import { copyOf, type Placement } from '../problem';
import { findCentres, fitsIn, type FloorplanProblem, totalAreaOf } from './problem';
import type { ShapeFunction } from './shape-function';
import type { Sizing } from './sizing';

/** Without an outline, a longer die costs as much as the least one of this ratio that holds it. */
const MOST_DIE_RATIO = 2;
/** Of dies that are about as large, the squarer wins: each unit of the ratio costs this. */
const OBLONG_COST = 0.002;
/** What it costs to pass the outline by the whole of its width or height. */
const OVERHANG_COST = 1.5;
/** What the wires of the first floorplan cost. */
export const WIRE_COST = 0.5;
/** The wires are measured in so many of the result's shapes. */
const MOST_WIRED_SHAPES = 100;

/** The cost of a floorplan, in which the area of the blocks is 1. */
export class Objective {
  private readonly blockArea: number;
  private readonly centres?: Placement;
  private costPerLength = 1;

  /** `first` gives the scale of the wires. */
  constructor(
    private readonly problem: FloorplanProblem,
    first: Sizing,
  ) {
    this.blockArea = totalAreaOf(problem.blocks);
    this.centres = problem.wires && copyOf(problem.wires.given);
    const length = this.wireCostOf(first, this.bestShapeOf(first.functionOf(first.tree.root)));
    this.costPerLength = length > 0 ? WIRE_COST / length : 0;
  }

  fits({ widths, heights }: ShapeFunction, shape: number): boolean {
    const { outline } = this.problem;
    return outline === undefined || fitsIn(widths[shape], heights[shape], outline);
  }

  /** The cheapest of those that fit the outline, or else of all. */
  bestShapeOf(die: ShapeFunction): number {
    let best = 0;
    let least = Infinity;
    let bestFits = false;
    for (let shape = 0; shape < die.count; shape++) {
      const cost = this.dieCostOf(die, shape);
      const fits = this.fits(die, shape);
      if (fits === bestFits ? cost >= least : bestFits) continue;
      best = shape;
      least = cost;
      bestFits = fits;
    }
    return best;
  }

  dieCostOf({ widths, heights }: ShapeFunction, shape: number): number {
    const { outline } = this.problem;
    const width = widths[shape];
    const height = heights[shape];
    if (outline === undefined) {
      const longer = width > height ? width : height;
      const ratio = (longer * longer) / (width * height);
      const area = width * height * Math.max(1, ratio / MOST_DIE_RATIO);
      return area / this.blockArea + OBLONG_COST * ratio;
    }
    const overhang =
      Math.max(0, width / outline.width - 1) + Math.max(0, height / outline.height - 1);
    return (width * height) / this.blockArea + OVERHANG_COST * overhang;
  }

  wireCostOf(sizing: Sizing, shape: number): number {
    const { wires } = this.problem;
    if (wires === undefined) return 0;
    sizing.realize(shape);
    return this.costPerLength * costOf(wires, findCentres(sizing, this.centres!));
  }

  /** The wires help to choose the die's shape here, which would take too long for each move. */
  bestVerdictOn(sizing: Sizing): Verdict {
    const { count } = sizing.functionOf(sizing.tree.root);
    let best = this.judge(sizing);
    for (let shape = 0; shape < count; shape += Math.ceil(count / MOST_WIRED_SHAPES)) {
      const verdict = this.judge(sizing, shape);
      if (isBetter(verdict, best)) best = verdict;
    }
    return best;
  }

  judge(sizing: Sizing, given?: number): Verdict {
    const die = sizing.functionOf(sizing.tree.root);
    const shape = given ?? this.bestShapeOf(die);
    const cost = this.dieCostOf(die, shape) + this.wireCostOf(sizing, shape);
    return { shape, cost, fits: this.fits(die, shape) };
  }
}

export interface Verdict {
  /** Among the root's. */
  readonly shape: number;
  readonly cost: number;
  readonly fits: boolean;
}

export const isBetter = (one: Verdict, other: Verdict): boolean =>
  one.fits === other.fits ? one.cost < other.cost : one.fits;
