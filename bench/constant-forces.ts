// Global placement as Hu and Marek-Sadowska compare it: with their fixed points, and with the
// constant forces of Eisenmann and Johannes. The two differ only in how they hold an equilibrium.
import { holdInEquilibrium } from '../engine/layout/buffers/make-room';
import { RoomBins } from '../engine/layout/buffers/room-bins';
import { ConjugateGradients } from '../engine/layout/conjugate-gradients';
import { putAtCentre } from '../engine/layout/positions';
import {
  copyOf,
  movableCellsOf,
  type Placement,
  type PlacementProblem,
} from '../engine/layout/problem';
import { DensityField, type Pushes } from '../engine/layout/quadratic/density';
import {
  givePositions,
  type Level,
  netlistLevel,
  takePositions,
} from '../engine/layout/quadratic/levels';
import { SpringSystem } from '../engine/layout/quadratic/springs';
import { FreeSpace } from '../engine/layout/rows/free-space';

export interface Spreading {
  readonly holding: 'fixed points' | 'constant forces';
  /** The greatest force is that of a net this share of the core's half-perimeter long. */
  readonly force: number;
  readonly mostTransformations: number;
}

/** Of a controlling fixed point. */
const STRENGTH = 1;
/** The cells are spread when at most this share of their area overfills bins of so many cells. */
const OVERFLOW = 0.15;
const CELLS_IN_BIN = 10;
const SOLVING = { tolerance: 1e-3, mostIterations: 10_000 };

/** Each pair of a net's k pins is joined with a strength of 1 / (k - 1). */
function addCliques(system: SpringSystem, level: Level, positions: Float64Array): void {
  const { netStart, netNodes, count } = level;
  for (let net = 0; net + 1 < netStart.length; net++) {
    const end = netStart[net + 1];
    const strength = 1 / (end - netStart[net] - 1);
    for (let pin = netStart[net]; pin < end; pin++) {
      for (let other = pin + 1; other < end; other++) {
        const low = Math.min(netNodes[pin], netNodes[other]);
        const high = Math.max(netNodes[pin], netNodes[other]);
        if (high < count) system.join(low, high, strength);
        else if (low < count) system.tie(low, positions[high], strength);
      }
    }
  }
}

function holdByConstantForces(system: SpringSystem, positions: Float64Array): void {
  system.multiply(positions, system.rightSide);
}

/** `start` has the pads in place. The result is not legal. */
export function spreadBy(
  { holding, force, mostTransformations }: Spreading,
  problem: PlacementProblem,
  start: Placement,
): { placement: Placement; isSpread: boolean } {
  const placement = copyOf(start);
  putAtCentre(problem.core, placement, movableCellsOf(problem));
  const level = netlistLevel(problem);
  takePositions(level, placement);
  const { count, netStart, widths } = level;
  const pairs = netStart.reduce(
    (sum, end, net) => sum + (end - (netStart[net - 1] ?? 0)) ** 2 / 2,
    0,
  );
  const system = new SpringSystem(count, Math.ceil(pairs));
  const solver = new ConjugateGradients(system);
  const field = new DensityField(problem.core, new FreeSpace(problem), count);
  const bins = new RoomBins(problem, CELLS_IN_BIN);
  const forces = { x: widths.slice(), y: widths.slice(), crowding: widths.slice() };
  const transform = (isFirst: boolean): void => {
    for (const axis of ['x', 'y'] as const) {
      system.clear();
      addCliques(system, level, level[axis]);
      if (!isFirst) {
        if (holding === 'fixed points') holdInEquilibrium(system, level[axis], STRENGTH);
        else holdByConstantForces(system, level[axis]);
        forces[axis].forEach((each, node) => (system.rightSide[node] += each));
      }
      solver.solve(level[axis], SOLVING);
    }
  };
  transform(true);
  for (let step = 0; step < mostTransformations && !isSpread(bins, level); step++) {
    measureForces(field, level, forces, force);
    transform(false);
  }
  givePositions(level, placement);
  return { placement, isSpread: isSpread(bins, level) };
}

function isSpread(bins: RoomBins, level: Level): boolean {
  const area = level.widths.reduce((sum, width, node) => sum + width * level.heights[node], 0);
  const seated = bins
    .spareAreas([level])
    .reduce((sum, spare) => sum + bins.width * bins.height - Math.max(0, spare), 0);
  return seated >= (1 - OVERFLOW) * area;
}

function measureForces(field: DensityField, level: Level, forces: Pushes, force: number): void {
  const { x, y, crowding } = forces;
  const { left, right, bottom, top } = field.outline;
  field.measure([level]);
  field.push(level, forces);
  const greatest = crowding.reduce(
    (most, each, node) => Math.max(most, each * Math.hypot(x[node], y[node])),
    0,
  );
  const scale = (force * (right - left + top - bottom)) / greatest;
  crowding.forEach((each, node) => {
    x[node] *= scale * each;
    y[node] *= scale * each;
  });
}
