import { clamp } from '../positions';
import { movableCellsOf, outlineOf, type PlacementProblem, type Rectangle } from '../problem';
import type { Bodies } from '../quadratic/density';
import { FreeSpace } from '../rows/free-space';

/** A rough field will do, since it is found anew after each move. */
const SWEEPS = 10;
const OVER_RELAXATION = 1.5;

/** Equal bins over the core, each with the room that it has for cells and buffers. */
export class RoomBins {
  readonly columns: number;
  readonly rows: number;
  readonly width: number;
  readonly height: number;
  readonly outline: Rectangle;
  private readonly capacities: Float64Array;

  constructor(problem: PlacementProblem, cellsInBin: number) {
    const { core } = problem;
    const { left, bottom, right, top } = (this.outline = outlineOf(core));
    const count = Math.max(1, movableCellsOf(problem).length / cellsInBin);
    const idealRows = Math.sqrt((count * (top - bottom)) / (right - left));
    this.rows = Math.round(clamp(idealRows, 1, count));
    this.columns = Math.max(1, Math.round(count / this.rows));
    this.width = (right - left) / this.columns;
    this.height = (top - bottom) / this.rows;
    this.capacities = new Float64Array(this.columns * this.rows);
    new FreeSpace(problem).spans.forEach((spans, row) => {
      for (const { start, end } of spans) {
        const x = left + ((start + end) / 2) * core.siteWidth;
        const y = bottom + (row + 0.5) * core.rowHeight;
        this.cover(this.capacities, x, y, (end - start) * core.siteWidth, core.rowHeight, 1);
      }
    });
  }

  /** For each bin, row by row, the area that some bodies leave: negative where they need more. */
  spareAreas(all: readonly Bodies[]): Float64Array {
    const spare = this.capacities.slice();
    for (const { count, x, y, widths, heights } of all) {
      for (let body = 0; body < count; body++)
        this.cover(spare, x[body], y[body], widths[body], heights[body], -1);
    }
    return spare;
  }

  /** For each body, the move that would carry what the bins lack into the nearest spare room. */
  flowOf(spare: Float64Array, { count, x, y }: Bodies): Record<'x' | 'y', Float64Array> {
    const { columns, rows, width, height, outline } = this;
    const pressures = this.pressuresOf(spare);
    /** Between the flows through the two sides of a bin. None passes the edge of the core. */
    const flowAt = (
      bin: number,
      step: number,
      position: number,
      line: number,
      lines: number,
    ): number => {
      const entering = line > 0 ? pressures[bin - step] - pressures[bin] : 0;
      const leaving = line < lines - 1 ? pressures[bin] - pressures[bin + step] : 0;
      return entering + (leaving - entering) * (position - line);
    };
    const flow = { x: new Float64Array(count), y: new Float64Array(count) };
    for (let body = 0; body < count; body++) {
      const across = (x[body] - outline.left) / width;
      const up = (y[body] - outline.bottom) / height;
      const column = clamp(Math.floor(across), 0, columns - 1);
      const row = clamp(Math.floor(up), 0, rows - 1);
      flow.x[body] = flowAt(row * columns + column, 1, across, column, columns) / width;
      flow.y[body] = flowAt(row * columns + column, columns, up, row, rows) / height;
    }
    return flow;
  }

  /** Poisson's equation for the lack, by over-relaxation. A bin that keeps some room has no pressure. */
  private pressuresOf(spare: Float64Array): Float64Array {
    const { columns, rows, width, height } = this;
    const [across, up] = [height / width, width / height];
    const pressures = new Float64Array(spare.length);
    for (let sweep = 0; sweep < SWEEPS && spare.length > 1; sweep++) {
      for (let bin = 0; bin < spare.length; bin++) {
        const column = bin % columns;
        const left = column > 0 ? across : 0;
        const right = column < columns - 1 ? across : 0;
        const below = bin >= columns ? up : 0;
        const above = bin < (rows - 1) * columns ? up : 0;
        const around =
          left * pressures[left ? bin - 1 : bin] +
          right * pressures[right ? bin + 1 : bin] +
          below * pressures[below ? bin - columns : bin] +
          above * pressures[above ? bin + columns : bin];
        const balanced = (around - spare[bin]) / (left + right + below + above);
        pressures[bin] = Math.max(
          0,
          pressures[bin] + OVER_RELAXATION * (balanced - pressures[bin]),
        );
      }
    }
    return pressures;
  }

  private cover(
    areas: Float64Array,
    x: number,
    y: number,
    width: number,
    height: number,
    sign: number,
  ): void {
    const { columns, rows, outline } = this;
    const left = (x - width / 2 - outline.left) / this.width;
    const bottom = (y - height / 2 - outline.bottom) / this.height;
    const right = Math.min(columns, left + width / this.width);
    const top = Math.min(rows, bottom + height / this.height);
    for (let row = Math.max(0, Math.floor(bottom)); row < top; row++) {
      const up = (Math.min(top, row + 1) - Math.max(bottom, row)) * this.height;
      for (let column = Math.max(0, Math.floor(left)); column < right; column++) {
        const across = (Math.min(right, column + 1) - Math.max(left, column)) * this.width;
        areas[row * columns + column] += sign * across * up;
      }
    }
  }
}

/** The area that the bins lack, together. */
export const mismatchOf = (spare: Float64Array): number =>
  spare.reduce((sum, area) => sum + Math.max(0, -area), 0);
