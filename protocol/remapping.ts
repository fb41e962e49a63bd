/** Of one placed netlist: its delay with wires, and its cells' area. */
export interface DelayAndArea {
  readonly delay: number;
  readonly area: number;
}

/** The figures are `null` if the cells could not be mapped with their layout; `reason` says why. */
export interface RemappingReport {
  readonly complete: boolean;
  readonly reason?: string;
  /** The tree clusters of the result. */
  readonly clusters: number | null;
  /** Mapped and then placed. */
  readonly baseline: DelayAndArea | null;
  /** The dynamic program's floorplan, before repair; also `null` if none kept to the area and the core. */
  readonly planned: DelayAndArea | null;
  /** Which of those two was repaired. */
  readonly start: 'baseline' | 'planned' | null;
  readonly result: DelayAndArea | null;
}
