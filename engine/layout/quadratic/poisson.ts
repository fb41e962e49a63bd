/**
 * Solves Poisson's equation on a grid of bins, with no flux through its edges: a cosine transform
 * across the rows leaves one tridiagonal system for each frequency. The number of rows is a power of
 * two, and values are stored row by row.
 */
export class PoissonSolver {
  private readonly scratch: Float64Array;
  /** The reciprocals of the pivots of each frequency's system. */
  private readonly pivots: Float64Array;

  constructor(
    private readonly columns: number,
    private readonly rows: number,
    private readonly binWidth: number,
    binHeight: number,
  ) {
    this.scratch = new Float64Array(columns * rows);
    this.pivots = new Float64Array(columns * rows);
    for (let frequency = 0; frequency < rows; frequency++) {
      const damping =
        (2 - 2 * Math.cos((Math.PI * frequency) / rows)) * (binWidth / binHeight) ** 2;
      let reciprocal = 0;
      for (let column = 0; column < columns; column++) {
        const pivot = damping + Number(column > 0) + Number(column < columns - 1) - reciprocal;
        // The last pivot of frequency 0 is zero, since any constant may be added to a potential.
        reciprocal = this.pivots[frequency * columns + column] = pivot === 0 ? 0 : 1 / pivot;
      }
    }
  }

  /** Replaces charge densities by the potential of their excess over the mean. */
  solve(values: Float64Array): void {
    const scale = (2 * this.binWidth ** 2) / this.rows;
    let sum = 0;
    for (let bin = 0; bin < values.length; bin++) sum += values[bin];
    const mean = sum / values.length;
    for (let bin = 0; bin < values.length; bin++) values[bin] = (values[bin] - mean) * scale;
    this.transform(values, this.scratch, 0, this.rows);
    for (let column = 0; column < this.columns; column++) values[column] /= 2;
    for (let first = 0; first < values.length; first += this.columns) this.eliminate(values, first);
    this.transformBack(values, this.scratch, 0, this.rows);
  }

  private eliminate(values: Float64Array, first: number): void {
    const { pivots } = this;
    const last = first + this.columns - 1;
    let carried = 0;
    for (let at = first; at <= last; at++)
      carried = values[at] = (values[at] + carried) * pivots[at];
    for (let at = last - 1; at >= first; at--) values[at] += pivots[at] * values[at + 1];
  }

  /** Lee's fast cosine transform of `count` rows from `first`, for all columns at once. */
  private transform(
    values: Float64Array,
    scratch: Float64Array,
    first: number,
    count: number,
  ): void {
    if (count === 1) return;
    const { columns } = this;
    const half = count / 2;
    for (let row = 0; row < half; row++) {
      const factor = 0.5 / Math.cos(((row + 0.5) * Math.PI) / count);
      const mirror = (count - 1 - 2 * row) * columns;
      for (let at = (first + row) * columns, end = at + columns; at < end; at++) {
        scratch[at] = values[at] + values[at + mirror];
        scratch[at + half * columns] = (values[at] - values[at + mirror]) * factor;
      }
    }
    this.transform(scratch, values, first, half);
    this.transform(scratch, values, first + half, half);
    for (let row = 0; row < half; row++) {
      for (let at = (first + row) * columns, end = at + columns; at < end; at++) {
        const odd = at + half * columns;
        values[at + row * columns] = scratch[at];
        values[at + (row + 1) * columns] =
          scratch[odd] + (row + 1 < half ? scratch[odd + columns] : 0);
      }
    }
  }

  /** The transpose of `transform`. */
  private transformBack(
    values: Float64Array,
    scratch: Float64Array,
    first: number,
    count: number,
  ): void {
    if (count === 1) return;
    const { columns } = this;
    const half = count / 2;
    for (let row = 0; row < half; row++) {
      for (let at = (first + row) * columns, end = at + columns; at < end; at++) {
        const even = at + row * columns;
        scratch[at] = values[even];
        scratch[at + half * columns] =
          values[even + columns] + (row > 0 ? values[even - columns] : 0);
      }
    }
    this.transformBack(scratch, values, first, half);
    this.transformBack(scratch, values, first + half, half);
    for (let row = 0; row < half; row++) {
      const factor = 0.5 / Math.cos(((row + 0.5) * Math.PI) / count);
      const mirror = (count - 1 - 2 * row) * columns;
      for (let at = (first + row) * columns, end = at + columns; at < end; at++) {
        const odd = scratch[at + half * columns] * factor;
        values[at] = scratch[at] + odd;
        values[at + mirror] = scratch[at] - odd;
      }
    }
  }
}
