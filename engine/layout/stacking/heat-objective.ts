import type { HeatField } from './heat-field';
import type { Objective } from './ledger';
import type { StackedPlacement } from './placement';

/** The temperatures are solved for again after this many steps of the annealing. */
const STEPS_BETWEEN_SOLUTIONS = 8;

/** The wires, and the work done against the thermal forces. */
export class HeatObjective implements Objective {
  /** What each cell pays where it is. */
  private readonly costs: Float64Array;
  private readonly trialCosts: Float64Array;
  private readonly moved: Int32Array;
  private movedCount = 0;
  private step = 0;

  constructor(
    private readonly field: HeatField,
    private readonly powers: Float64Array,
  ) {
    this.costs = new Float64Array(powers.length);
    this.trialCosts = new Float64Array(powers.length);
    this.moved = new Int32Array(powers.length);
  }

  refresh(placement: () => StackedPlacement): void {
    if (this.step++ % STEPS_BETWEEN_SOLUTIONS !== 0) return;
    const { x, y, layer } = placement();
    this.field.update({ x, y, layer });
    this.powers.forEach((power, cell) => {
      this.costs[cell] = power * this.field.priceAt(x[cell], y[cell], layer[cell]);
    });
  }

  move(cell: number, x: number, y: number, layer: number): void {
    this.trialCosts[cell] = this.powers[cell] * this.field.priceAt(x, y, layer);
    this.moved[this.movedCount++] = cell;
  }

  change(wireChange: number): number {
    const { moved, costs, trialCosts } = this;
    let change = wireChange;
    for (let index = 0; index < this.movedCount; index++)
      change += trialCosts[moved[index]] - costs[moved[index]];
    return change;
  }

  endTrial(isKept: boolean): void {
    const { moved, costs, trialCosts } = this;
    for (let index = 0; isKept && index < this.movedCount; index++)
      costs[moved[index]] = trialCosts[moved[index]];
    this.movedCount = 0;
  }
}
