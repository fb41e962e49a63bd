import type { Budget } from '../../budget';
import { ConjugateGradients } from '../conjugate-gradients';
import { clamp } from '../positions';
import { copyOf, movableCellsOf, type Placement, type PlacementProblem } from '../problem';
import type { Bodies } from '../quadratic/density';
import { givePositions, type Level, netlistLevel, takePositions } from '../quadratic/levels';
import { addNets } from '../quadratic/net-model';
import { SpringSystem } from '../quadratic/springs';
import type { Displacement } from './buffering';
import { mismatchOf, RoomBins } from './room-bins';

const MOST_TRANSFORMATIONS = 20;
/** The strength of a controlling fixed point, as a share of that of the mean cell's nets. */
const CONTROL = 0.25;
/** The share of its limit that a cell is pushed to. Its neighbours may drag it on. */
const REACH = 0.95;
/** The paper's α: how many times the pull of its neighbours a cell's tie withstands. */
const TIGHTNESS = 10;
const SOLVING = { tolerance: 0.01, mostIterations: 30 };
/** A move of less than this share of a site is rounding. */
const ROUNDING = 1e-6;

export interface RoomInput {
  readonly problem: PlacementProblem;
  readonly placement: Placement;
  /** The buffers, where they are wanted. */
  readonly demand: Bodies;
  /** For each cell, how far it may move across, and how far up. */
  readonly mobilities: Float64Array;
  /** Stricter limits for moving up or down. */
  readonly rises?: Float64Array;
  readonly cellsInBin: number;
}

/**
 * Moves the cells until each bin has room for its buffers, or nearly: the buffer site generation of
 * Hu and Marek-Sadowska, "FAR: Fixed-Points Addition & Relaxation Based Placement". The result is
 * yet to be made legal.
 */
export function makeRoom(input: RoomInput, budget: Budget): Placement {
  const { problem, demand } = input;
  const placement = copyOf(input.placement);
  const level = netlistLevel(problem);
  if (level.count === 0) return placement;
  takePositions(level, placement);
  const [mobilities, rises] = [input.mobilities, input.rises ?? input.mobilities].map((limits) => {
    const byNode = new Float64Array(level.count);
    for (const cell of movableCellsOf(problem)) byNode[level.nodes[cell]] = limits[cell];
    return byNode;
  });
  const bins = new RoomBins(problem, input.cellsInBin);
  const { left, right, bottom, top } = bins.outline;
  const { rowHeight, siteWidth } = problem.core;
  const across = new TiedAxis(level, level.x, level.widths, mobilities, [left, right], rowHeight);
  const up = new TiedAxis(level, level.y, level.heights, rises, [bottom, top], rowHeight);
  for (let step = 0; step < MOST_TRANSFORMATIONS; step++) {
    budget.spend(level.netNodes.length);
    const spare = bins.spareAreas([level, demand]);
    if (mismatchOf(spare) < siteWidth * rowHeight || !spare.some((area) => area > 0)) break;
    const flow = bins.flowOf(spare, level);
    across.transform(flow.x);
    up.transform(flow.y);
  }
  givePositions(level, placement);
  return placement;
}

/** One coordinate of the cells, each tied to a *constraining* fixed point where it began. */
class TiedAxis {
  private readonly homes: Float64Array;
  private readonly strengths: Float64Array;
  private readonly control: number;
  /** What it takes to move the mean cell and its neighbours by a unit. */
  private readonly stiffness: number;
  private readonly system: SpringSystem;
  private readonly solver: ConjugateGradients;

  constructor(
    private readonly level: Level,
    private readonly positions: Float64Array,
    private readonly sizes: Float64Array,
    private readonly mobilities: Float64Array,
    private readonly bounds: readonly [low: number, high: number],
    /** What each spring counts as longer than it is. */
    private readonly slack: number,
  ) {
    const { count, netNodes } = level;
    this.homes = positions.slice(0, count);
    const system = (this.system = new SpringSystem(count, 2 * netNodes.length));
    this.solver = new ConjugateGradients(system);
    addNets(system, level, positions, slack);
    this.control = CONTROL * (meanOf(system.diagonal) || 1);
    // The neighbours pull hardest when all go to their limits, and the tie must hold within its own.
    const product = new Float64Array(count);
    system.multiply(mobilities, product);
    this.strengths = mobilities.map(
      (limit, node) =>
        TIGHTNESS * Math.max(this.control, system.diagonal[node] - product[node] / limit),
    );
    this.stiffness = this.control + 1 / meanOf(this.strengths.map((strength) => 1 / strength));
  }

  transform(flow: Float64Array): void {
    const { system, level, positions, sizes, bounds } = this;
    system.clear();
    addNets(system, level, positions, this.slack);
    this.homes.forEach((home, node) => system.tie(node, home, this.strengths[node]));
    holdInEquilibrium(system, positions, this.control);
    for (let node = 0; node < level.count; node++) this.perturb(node, flow[node]);
    this.solver.solve(positions, SOLVING);
    for (let node = 0; node < level.count; node++) {
      const half = sizes[node] / 2;
      positions[node] = clamp(positions[node], bounds[0] + half, bounds[1] - half);
    }
  }

  /** A cell beyond its limit has its tie doubled. Any other is pushed no harder than its tie can bear. */
  private perturb(node: number, flow: number): void {
    const { system, homes, strengths } = this;
    const limit = this.mobilities[node];
    const moved = this.positions[node] - homes[node];
    if (Math.abs(moved) > limit) {
      system.tie(node, homes[node], strengths[node]);
      strengths[node] *= 2;
      return;
    }
    const most =
      Math.max(0, REACH * limit - (flow * moved > 0 ? Math.abs(moved) : 0)) * strengths[node];
    system.rightSide[node] += clamp(this.stiffness * flow, -most, most);
  }
}

/** Gives each unknown the *controlling* fixed point that cancels all other forces on it. */
export function holdInEquilibrium(
  system: SpringSystem,
  positions: Float64Array,
  strength: number,
): void {
  const product = new Float64Array(system.size);
  system.multiply(positions, product);
  for (let node = 0; node < system.size; node++) {
    const force = system.rightSide[node] - product[node];
    system.tie(node, positions[node] - force / strength, strength);
  }
}

const meanOf = (values: Float64Array): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length;

export function displacementOf(
  { problem, placement, mobilities }: Pick<RoomInput, 'problem' | 'placement' | 'mobilities'>,
  moved: Placement,
): Displacement {
  const rounding = ROUNDING * problem.core.siteWidth;
  const displacement = { movedCells: 0, total: 0, most: 0, violations: 0 };
  for (let cell = 0; cell < problem.cellCount; cell++) {
    const across = Math.abs(moved.x[cell] - placement.x[cell]);
    const up = Math.abs(moved.y[cell] - placement.y[cell]);
    if (across + up < rounding) continue;
    displacement.movedCells++;
    displacement.total += across + up;
    displacement.most = Math.max(displacement.most, across + up);
    if (Math.max(across, up) > mobilities[cell] + rounding) displacement.violations++;
  }
  return displacement;
}
