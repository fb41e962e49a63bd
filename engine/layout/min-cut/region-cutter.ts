import type { Budget } from '../../budget';
import type { Random } from '../../random';
import { type Bisection, Bisector, isBetter } from '../partition/bisection';
import { pinCountOf } from '../partition/hypergraph';
import type { Constraints } from '../partition/refiner';
import type { Placement, PlacementProblem } from '../problem';
import { FreeArea, type Window } from './free-area';
import { type RegionGraph, TerminalPropagation, TERMINALS } from './terminal-propagation';

/** A half may hold this much more than its share, where the line can follow or there is room. */
const IMBALANCE = 0.1;
/** With fewer rows, a line between two of them is too coarse to follow the cells. */
const FEWEST_ROWS_TO_SLIDE = 8;
/** A region is cut between rows unless it is this many times as wide as high. */
const WIDEST = 1.5;
/** Clusters come apart in a region with fewer cells, where they could not be balanced. */
const FEWEST_CLUSTERED_CELLS = 32;
const FEWEST_STARTS = 2;
/** However full the core, a half may exceed its share by this much of an average cell. */
const GRAIN = 0.5;

/** Some cells, which count as lying at the centre of their window. */
export interface Region {
  readonly window: Window;
  readonly cells: Int32Array;
}

export interface Cut {
  readonly halves: readonly Region[];
  /** Of the region's graph. */
  readonly sides: Uint8Array;
}

export interface CutterOptions {
  readonly random: Random;
  readonly refiner: 'fm' | 'kl';
  /** For each cell, a number that it shares with those that it is to stay with. */
  readonly clusters?: Int32Array;
}

/** Cuts regions in two, and keeps `placement` up to date. */
export class RegionCutter {
  private readonly free: FreeArea;
  private readonly propagation: TerminalPropagation;
  private readonly bisector: Bisector;

  constructor(
    private readonly problem: PlacementProblem,
    private readonly placement: Placement,
    private readonly options: CutterOptions,
    private readonly budget: Budget,
  ) {
    this.free = new FreeArea(problem);
    this.propagation = new TerminalPropagation(problem);
    this.bisector = new Bisector(
      { cellCount: problem.cellCount + TERMINALS, netCount: 2 * problem.graph.netCount },
      { ...options, fewestStarts: FEWEST_STARTS },
    );
  }

  /** The region of some cells in a window, with the cells moved to its centre. */
  gather(cells: Int32Array, whole: Window): Region {
    const window = this.free.trimmed(whole);
    const [x, y] = [this.centreOf(window, false), this.centreOf(window, true)];
    for (const cell of cells) {
      this.placement.x[cell] = x;
      this.placement.y[cell] = y;
    }
    return { window, cells };
  }

  /** Of a region with two or more cells. An earlier cut, improved, competes with a new one. */
  cut({ window, cells }: Region, earlier?: Cut): Cut {
    const isUp = this.cutsBetweenRows(window);
    const [lower, higher] = this.split(window, isUp, 0.5);
    const region = this.propagation.graphOf(
      cells,
      {
        coordinates: isUp ? this.placement.y : this.placement.x,
        centres: [this.centreOf(lower, isUp), this.centreOf(higher, isUp)],
      },
      cells.length < FEWEST_CLUSTERED_CELLS ? undefined : this.options.clusters,
    );
    const { graph, vertices } = region;
    this.budget.spend(cells.length + pinCountOf(graph));
    const slides = !isUp || window.top - window.bottom >= FEWEST_ROWS_TO_SLIDE;
    const constraints = this.constraintsFor(region, [lower, higher], slides);
    let best = this.fitted(region, window, isUp, this.bisector.bisect(graph, constraints));
    if (earlier !== undefined) {
      const again = this.bisector.refine(graph, earlier.sides, constraints);
      const rival = this.fitted(region, window, isUp, again);
      if (!isBetter(best, rival)) best = rival;
    }
    const { sides, windows } = best;
    const halves = windows.map((half, side) =>
      this.gather(
        cells.filter((_, index) => sides[vertices[index]] === side),
        half,
      ),
    );
    return { halves, sides };
  }

  /** Moves the line to suit the sides and, where it can only lie between rows, the sides to suit it. */
  private fitted(
    region: RegionGraph,
    window: Window,
    isUp: boolean,
    found: Bisection,
  ): Bisection & { windows: readonly Window[] } {
    const { graph, area } = region;
    fillEmptySide(found.sides);
    let lowerArea = 0;
    for (let vertex = TERMINALS; vertex < graph.cellCount; vertex++) {
      if (found.sides[vertex] === 0) lowerArea += graph.cellWeights[vertex];
    }
    const windows = this.split(window, isUp, lowerArea / area);
    if (!isUp) return { ...found, windows };
    const constraints = this.constraintsFor(region, windows, false);
    const [lower, higher] = constraints.capacities;
    if (lowerArea <= lower && area - lowerArea <= higher) return { ...found, excess: 0, windows };
    const balanced = this.bisector.refine(graph, found.sides, constraints);
    fillEmptySide(balanced.sides);
    return { ...balanced, windows };
  }

  /**
   * Where the line cannot slide, half of the white space is kept for later cuts. Neither side can
   * take all cells, so that every cut makes progress.
   */
  private constraintsFor(
    { graph, area, smallestArea }: RegionGraph,
    windows: readonly Window[],
    slides: boolean,
  ): Constraints {
    const rooms = windows.map((window) => this.free.within(window));
    const whole = rooms[0] + rooms[1];
    const grain = (GRAIN * area) / (graph.cellCount - TERMINALS);
    const capacityOf = (room: number): number => {
      const share = area * (whole > 0 ? room / whole : 0.5);
      const spare = Math.min(IMBALANCE * share, slides ? Infinity : (room - share) / 2);
      return Math.min(area - smallestArea, Math.ceil(share + Math.max(spare, grain)));
    };
    return { capacities: [capacityOf(rooms[0]), capacityOf(rooms[1])], terminalCount: TERMINALS };
  }

  private cutsBetweenRows({ left, bottom, right, top }: Window): boolean {
    const { siteWidth, rowHeight } = this.problem.core;
    return top - bottom > 1 && (right - left) * siteWidth < WIDEST * (top - bottom) * rowHeight;
  }

  private split(window: Window, isUp: boolean, share: number): [Window, Window] {
    return isUp ? this.free.splitUp(window, share) : this.free.splitAcross(window, share);
  }

  private centreOf({ left, bottom, right, top }: Window, isUp: boolean): number {
    const { core } = this.problem;
    return isUp
      ? core.bottom + ((bottom + top) / 2) * core.rowHeight
      : core.left + ((left + right) / 2) * core.siteWidth;
  }
}

/** Beside a macro that fits neither half, the refiner may have found no move that helps. */
function fillEmptySide(sides: Uint8Array): void {
  const other = 1 - sides[TERMINALS];
  if (!sides.includes(other, TERMINALS)) sides[TERMINALS] = other;
}
