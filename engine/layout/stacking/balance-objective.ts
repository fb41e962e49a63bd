import { pitchOf } from '../thermal/stack';
import type { Objective } from './ledger';
import type { StackedPlacement, StackingInput } from './placement';
import { PowerWindows } from './power-windows';
import { stackedCostOf } from './vias';

/** The weight of the layers' order against the wires and the hottest window, as in the paper. */
const ALPHA = 0.5;

/** What the objective is made of. Power is in shares of the mean window's. */
export interface Balance {
  /** The weighted wires and vias, in µm. */
  readonly wire: number;
  /** The hottest window of all. */
  readonly peak: number;
  /** By how much the hottest windows of the layers exceed those of the layers just below, in all. */
  readonly disorder: number;
}

function balanceFrom(wire: number, layers: number, peakOf: (layer: number) => number): Balance {
  let below = peakOf(0);
  let [peak, disorder] = [below, 0];
  for (let layer = 1; layer < layers; layer++) {
    const own = peakOf(layer);
    if (own > below) disorder += own - below;
    if (own > peak) peak = own;
    below = own;
  }
  return { wire, peak, disorder };
}

export function balanceOf(input: StackingInput, placement: StackedPlacement): Balance {
  const windows = new PowerWindows(input, placement);
  const wire = stackedCostOf(input.problem, placement, pitchOf(input.stack));
  return balanceFrom(wire, input.stack.layers, (layer) => windows.peakOf(layer));
}

/**
 * Kureychik and Kulakov's α · disorder + (1 − α) · √(wire · peak). Its terms have different units,
 * so each is taken as a share of the wire or the peak of `unit`.
 */
export function objectiveOf({ wire, peak, disorder }: Balance, unit: Balance): number {
  const wireShare = unit.wire > 0 ? Math.max(0, wire) / unit.wire : 1;
  return (ALPHA * disorder) / unit.peak + (1 - ALPHA) * Math.sqrt((wireShare * peak) / unit.peak);
}

/** That objective with soft peaks, by difference. */
export class BalanceObjective implements Objective {
  readonly windows: PowerWindows;
  /** In µm of wire. */
  value: number;
  private wire: number;
  private trialWire = 0;
  private trialValue = 0;
  /** For each cell that changes bin on trial: its number, and the bin that it left. */
  private readonly moved: number[] = [];
  private readonly softPeakOf = (layer: number): number => this.windows.softPeakOf(layer);

  constructor(
    private readonly input: StackingInput,
    placement: StackedPlacement,
    private readonly unit: Balance,
  ) {
    this.windows = new PowerWindows(input, placement);
    this.wire = stackedCostOf(input.problem, placement, pitchOf(input.stack));
    this.value = this.valueWith(this.wire);
  }

  move(cell: number, x: number, y: number, layer: number): void {
    const { windows } = this;
    const bin = windows.binAt(x, y, layer);
    if (bin === windows.bins[cell]) return;
    this.moved.push(cell, windows.bins[cell]);
    windows.move(cell, bin);
  }

  change(wireChange: number): number {
    this.trialWire = this.wire + wireChange;
    this.trialValue = this.valueWith(this.trialWire);
    return this.trialValue - this.value;
  }

  endTrial(isKept: boolean): void {
    const { moved } = this;
    if (isKept) [this.wire, this.value] = [this.trialWire, this.trialValue];
    while (moved.length > 0) {
      const bin = moved.pop()!;
      const cell = moved.pop()!;
      if (!isKept) this.windows.move(cell, bin);
    }
  }

  /** Scaled so that at the start a µm of wire costs 1, as the temperatures of a schedule expect. */
  private valueWith(wire: number): number {
    const balance = balanceFrom(wire, this.input.stack.layers, this.softPeakOf);
    return (2 * (this.unit.wire || 1) * objectiveOf(balance, this.unit)) / (1 - ALPHA);
  }
}
