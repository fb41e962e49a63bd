/** Thrown out of an algorithm whose result is no longer wanted. */
export class Cancelled extends Error {
  constructor() {
    super('The work was cancelled.');
  }
}

/**
 * Bounds an algorithm by work done, never by time, so that results repeat. It also polls a flag
 * that another thread may set to cancel the work.
 */
export class Budget {
  /** The work accounted for so far. */
  spent = 0;
  private remaining: number;

  constructor(
    limit: number = Infinity,
    private readonly cancellation?: Int32Array,
    private readonly whole?: Budget,
    private readonly unitsPerWholeUnit: number = 1,
  ) {
    this.remaining = limit;
  }

  get exhausted(): boolean {
    return this.remaining < 0 || (this.whole?.exhausted ?? false);
  }

  /** Accounts for some work, and tells whether the budget covered it. */
  spend(work: number = 1): boolean {
    if (this.cancellation !== undefined && Atomics.load(this.cancellation, 0) !== 0) {
      throw new Cancelled();
    }
    this.spent += work;
    this.remaining -= work;
    return (this.whole?.spend(work / this.unitsPerWholeUnit) ?? true) && this.remaining >= 0;
  }

  /** A separate allowance for one step, cancelled together with this budget. */
  allowance(limit: number): Budget {
    return new Budget(limit, this.cancellation);
  }

  /**
   * A limit for one step, whose work counts against this budget too. A step that counts in smaller
   * units says how many of them make one of this budget's.
   */
  share(limit: number, unitsPerUnit: number = 1): Budget {
    return new Budget(limit * unitsPerUnit, this.cancellation, this, unitsPerUnit);
  }
}
