import type { Random } from '../../random';
import { clamp } from '../positions';
import { type Core, outlineOf, type Rectangle } from '../problem';
import type { FreeSpace } from '../rows/free-space';
import { PoissonSolver } from './poisson';

/** A body is smeared over at least this many bins each way, so that its force varies smoothly. */
const LEAST_FOOTPRINT = 1.1;

/** Rectangles that take room, by their centres. The arrays may go on beyond `count`. */
export interface Bodies {
  readonly count: number;
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly widths: Float64Array;
  readonly heights: Float64Array;
}

/** For each body, the move that would even out the density, and how crowded it is: 1 or more. */
export interface Pushes {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly crowding: Float64Array;
}

/**
 * The density of the core, on a grid of bins, and the flow that would level it: the field of the
 * density taken as a charge (Eisenmann and Johannes).
 */
export class DensityField {
  readonly outline: Rectangle;
  private readonly columns: number;
  private readonly rows: number;
  private readonly binWidth: number;
  private readonly binHeight: number;
  private readonly poisson: PoissonSolver;
  /** For each bin, the share that is covered: by obstacles, and by those and the bodies. */
  private readonly blocked: Float64Array;
  private readonly density: Float64Array;
  private readonly potential: Float64Array;
  private readonly flowX: Float64Array;
  private readonly flowY: Float64Array;
  /** The left, right, bottom and top of the footprint in hand, in bins. */
  private readonly footprint = new Float64Array(4);

  constructor(core: Core, space: FreeSpace, binCount: number) {
    const { left, bottom, right, top } = (this.outline = outlineOf(core));
    const idealRows = Math.sqrt((binCount * (top - bottom)) / (right - left));
    this.rows = 2 ** Math.round(Math.log2(clamp(idealRows, 2, binCount)));
    this.columns = Math.max(2, Math.round(binCount / this.rows));
    this.binWidth = (right - left) / this.columns;
    this.binHeight = (top - bottom) / this.rows;
    this.poisson = new PoissonSolver(this.columns, this.rows, this.binWidth, this.binHeight);
    const size = this.columns * this.rows;
    this.density = new Float64Array(size).fill(1);
    this.potential = new Float64Array(size);
    this.flowX = new Float64Array(size);
    this.flowY = new Float64Array(size);
    const [across, up] = [this.columns / core.sites, this.rows / core.rows];
    space.spans.forEach((spans, row) => {
      for (const { start, end } of spans) {
        this.footprint.set([start * across, end * across, row * up, (row + 1) * up]);
        this.deposit(-1);
      }
    });
    this.blocked = this.density.slice();
  }

  measure(all: readonly Bodies[]): void {
    this.density.set(this.blocked);
    for (const bodies of all) this.depositAll(bodies);
    this.potential.set(this.density);
    this.poisson.solve(this.potential);
    this.differentiate();
  }

  /** Averages the last measure over each body. */
  push(bodies: Bodies, pushes: Pushes): void {
    for (let body = 0; body < bodies.count; body++) {
      this.cover(bodies, body);
      this.gather(pushes, body);
    }
  }

  /** Scatters bodies over the room that the last measure left. */
  scatter({ count, x, y }: Bodies, random: Random): void {
    const { density, columns, outline } = this;
    const room = density.reduce((sum, covered) => sum + Math.max(0, 1 - covered), 0);
    let bin = -1;
    let passed = 0;
    for (let body = 0; body < count; body++) {
      const due = ((body + random.fraction()) / count) * room;
      while (passed <= due && bin < density.length - 1) passed += Math.max(0, 1 - density[++bin]);
      x[body] = outline.left + ((bin % columns) + random.fraction()) * this.binWidth;
      y[body] = outline.bottom + (Math.floor(bin / columns) + random.fraction()) * this.binHeight;
    }
  }

  private depositAll(bodies: Bodies): void {
    const { footprint } = this;
    const binArea = this.binWidth * this.binHeight;
    for (let body = 0; body < bodies.count; body++) {
      this.cover(bodies, body);
      const bins = (footprint[1] - footprint[0]) * (footprint[3] - footprint[2]);
      this.deposit((bodies.widths[body] * bodies.heights[body]) / (bins * binArea));
    }
  }

  private cover({ x, y, widths, heights }: Bodies, body: number): void {
    const { footprint, outline, binWidth, binHeight, columns, rows } = this;
    const width = within(widths[body] / binWidth, LEAST_FOOTPRINT, columns);
    const height = within(heights[body] / binHeight, LEAST_FOOTPRINT, rows);
    footprint[0] = within((x[body] - outline.left) / binWidth - width / 2, 0, columns - width);
    footprint[1] = footprint[0] + width;
    footprint[2] = within((y[body] - outline.bottom) / binHeight - height / 2, 0, rows - height);
    footprint[3] = footprint[2] + height;
  }

  private deposit(thickness: number): void {
    const { footprint, density, columns, rows } = this;
    const left = footprint[0];
    const right = footprint[1];
    const bottom = footprint[2];
    const top = footprint[3];
    for (let row = bottom | 0; row < top && row < rows; row++) {
      const share = thickness * overlap(row, bottom, top);
      for (let column = left | 0; column < right && column < columns; column++) {
        density[row * columns + column] += share * overlap(column, left, right);
      }
    }
  }

  private gather(pushes: Pushes, body: number): void {
    const { footprint, density, flowX, flowY, columns, rows } = this;
    const left = footprint[0];
    const right = footprint[1];
    const bottom = footprint[2];
    const top = footprint[3];
    let sumX = 0;
    let sumY = 0;
    let covered = 0;
    for (let row = bottom | 0; row < top && row < rows; row++) {
      const height = overlap(row, bottom, top);
      for (let column = left | 0; column < right && column < columns; column++) {
        const share = height * overlap(column, left, right);
        const bin = row * columns + column;
        sumX += share * flowX[bin];
        sumY += share * flowY[bin];
        covered += share * density[bin];
      }
    }
    const bins = (right - left) * (top - bottom);
    const mass = covered > bins ? covered : bins;
    pushes.x[body] = sumX / mass;
    pushes.y[body] = sumY / mass;
    pushes.crowding[body] = mass / bins;
  }

  private differentiate(): void {
    const { potential, flowX, flowY, columns, rows } = this;
    const perWidth = 0.5 / this.binWidth;
    const perHeight = 0.5 / this.binHeight;
    for (let row = 0, bin = 0; row < rows; row++) {
      const below = row > 0 ? columns : 0;
      const above = row < rows - 1 ? columns : 0;
      for (let column = 0; column < columns; column++, bin++) {
        const left = column > 0 ? bin - 1 : bin;
        const right = column < columns - 1 ? bin + 1 : bin;
        flowX[bin] = (potential[left] - potential[right]) * perWidth;
        flowY[bin] = (potential[bin - below] - potential[bin + above]) * perHeight;
      }
    }
  }
}

/** Comparisons are several times as fast as `Math.min` and `Math.max` of fractions. */
export function within(value: number, least: number, most: number): number {
  return value < least ? least : value > most ? most : value;
}

/** How much of the unit interval from `bin` lies between `low` and `high`, without a branch. */
function overlap(bin: number, low: number, high: number): number {
  return (1 + high - low - Math.abs(bin - low) - Math.abs(bin + 1 - high)) / 2;
}
