/** `layout.bufferPlan` of a report. docs/buffer-plan.md defines the figures. Lengths are in µm. */
export interface BufferPlanReport {
  readonly exponent: number;
  readonly coefficient: number;
  readonly criticalLength: number;
  /** The tiles cover the core. */
  readonly tileWidth: number;
  readonly tileHeight: number;
  /** For each tile: rows from the bottom, each from the left. */
  readonly plannedTiles: readonly (readonly number[])[];
  readonly insertedTiles: readonly (readonly number[])[];
  readonly planned: number;
  readonly inserted: number;
  /** `null` if none are planned. */
  readonly usedShare: number | null;
  readonly overflow: number;
  /** `null` if either map is the same in all tiles. */
  readonly correlation: number | null;
}
