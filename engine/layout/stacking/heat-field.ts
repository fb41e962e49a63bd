import type { Budget } from '../../budget';
import { meanWeightOf } from '../half-perimeter';
import { outlineOf } from '../problem';
import { within } from '../quadratic/density';
import type { Level } from '../quadratic/levels';
import { type Mesh, meshFor, tileCountOf } from '../thermal/mesh';
import { powerMapOf } from '../thermal/power-map';
import { HeatModel } from '../thermal/solve';
import { pitchOf } from '../thermal/stack';
import type { StackedPlacement, StackingInput } from './placement';
import { stackedCostOf } from './vias';

/** Moving all power from the hottest place to the coolest is worth this share of all wire. */
const WORTH = 1.1;
/** A difference below this share of the peak rise is not worth its full price. */
const LEAST_CONTRAST = 0.2;
/** The share of the field that each new solution replaces. Cells would chase a field that jumped. */
const RENEWAL = 0.3;
const TOLERANCE = 1e-3;

/**
 * The finite-element temperatures as a potential: what one watt costs at each place, in weighted
 * wire. The thermal force on a cell is its power times the fall of that potential.
 */
export class HeatField {
  private readonly mesh: Mesh;
  private readonly model: HeatModel;
  private readonly totalPower: number;
  /** A map, in K. */
  private rises?: Float64Array;
  private readonly prices: Float64Array;

  constructor(
    private readonly input: StackingInput,
    budget: Budget,
  ) {
    const { problem, stack, powers } = input;
    this.mesh = {
      ...meshFor(outlineOf(problem.core), problem.cellCount / stack.layers),
      slices: 1,
    };
    this.model = new HeatModel(stack, this.mesh, budget);
    this.totalPower = powers.reduce((sum, power) => sum + power, 0);
    this.prices = new Float64Array(stack.layers * tileCountOf(this.mesh));
  }

  update(placement: StackedPlacement): void {
    const { problem, stack, powers } = this.input;
    const map = powerMapOf(this.mesh, stack.layers, problem, placement, powers);
    const latest = this.model.solve(map, TOLERANCE).rises;
    const rises = this.rises?.map((old, tile) => old + RENEWAL * (latest[tile] - old)) ?? latest;
    this.rises = rises;
    const peak = rises.reduce((most, rise) => Math.max(most, rise));
    const least = rises.reduce((lowest, rise) => Math.min(lowest, rise));
    const contrast = Math.max(peak - least, LEAST_CONTRAST * peak);
    const wire = stackedCostOf(problem, placement, pitchOf(stack));
    const scale = contrast > 0 ? (WORTH * wire) / (this.totalPower * contrast) : 0;
    rises.forEach((rise, tile) => (this.prices[tile] = scale * (rise - least)));
  }

  /** Linear between the centres of the tiles. */
  priceAt(x: number, y: number, layer: number): number {
    const { prices } = this;
    const { left, bottom, width, height, columns, rows } = this.mesh;
    const across = within(((x - left) / width) * columns - 0.5, 0, columns - 1);
    const up = within(((y - bottom) / height) * rows - 0.5, 0, rows - 1);
    const [column, row] = [across | 0, up | 0];
    const low = (layer * rows + row) * columns + column;
    const high = row < rows - 1 ? low + columns : low;
    const next = column < columns - 1 ? 1 : 0;
    const below = prices[low] + (across - column) * (prices[low + next] - prices[low]);
    const above = prices[high] + (across - column) * (prices[high + next] - prices[high]);
    return below + (up - row) * (above - below);
  }

  /**
   * On each node of a level along x, y and z, as multiples of a mean net's pull. A cell can sink only
   * if another rises, so along z the force is buoyancy: only power above the mean for its area counts.
   */
  forcesOn({ count, nodes }: Level, { x, y, layer }: StackedPlacement): Float64Array[] {
    const { problem, stack, powers } = this.input;
    const { cellCount, widths, heights } = problem;
    const [alongX, alongY, alongZ] = [0, 1, 2].map(() => new Float64Array(count));
    const [stepX, stepY] = [this.mesh.width / this.mesh.columns, this.mesh.height / this.mesh.rows];
    const area = powers.reduce((sum, _, cell) => sum + widths[cell] * heights[cell], 0);
    const unit = meanWeightOf(problem);
    for (let cell = 0; cell < cellCount; cell++) {
      const node = nodes[cell];
      if (node >= count) continue;
      const priceBy = (across: number, up: number, own: number = layer[cell]): number =>
        this.priceAt(x[cell] + across, y[cell] + up, own) / unit;
      alongX[node] += (powers[cell] * (priceBy(-stepX, 0) - priceBy(stepX, 0))) / (2 * stepX);
      alongY[node] += (powers[cell] * (priceBy(0, -stepY) - priceBy(0, stepY))) / (2 * stepY);
      const below = Math.max(0, layer[cell] - 1);
      const above = Math.min(stack.layers - 1, layer[cell] + 1);
      if (below === above) continue;
      const fall = (priceBy(0, 0, below) - priceBy(0, 0, above)) / (above - below) / pitchOf(stack);
      alongZ[node] +=
        (powers[cell] - (this.totalPower * widths[cell] * heights[cell]) / area) * fall;
    }
    return [alongX, alongY, alongZ];
  }
}
