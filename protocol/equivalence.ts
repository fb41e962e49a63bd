/** What `cokernel equiv --json` prints. */
export interface Equivalence {
  readonly schema: 1;
  readonly verdict: 'equivalent' | 'not-equivalent' | 'undecided';
  /** How many bits were compared, and how many registers each design has. */
  readonly outputs: number;
  readonly registers: readonly [number, number];
  /** How equivalence was proved: with the registers paired, by induction, or state by state. */
  readonly method: 'pairs' | 'induction' | 'reachability' | null;
  readonly counterexample: Counterexample | null;
  /** Why it is undecided. */
  readonly reason: string | null;
  /**
   * If it is undecided: some registers and outputs whose logic differs in a state where all
   * registers agree. That state may never be reached.
   */
  readonly differing?: readonly string[];
  /** What the verdict assumes. */
  readonly notes: readonly string[];
}

export interface Counterexample {
  /** A cycle of the one clock, or a change of the inputs; `null` if there are no registers. */
  readonly step: 'cycle' | 'change' | null;
  /** The value of each input bit, at each step. */
  readonly inputs: readonly Readonly<Record<string, 0 | 1>>[];
  /** The bits that differ at the last step, with their values in the two designs. */
  readonly differences: readonly {
    readonly name: string;
    readonly values: readonly [Level, Level];
  }[];
}

export type Level = 0 | 1 | 'z';
