/** Where a unit stands that can be passed over: it parsed cleanly, and changes nothing around it. */
export interface UnitPlace {
  readonly start: number;
  readonly end: number;
  /** What the directives before it had set. After others, the same text may read otherwise. */
  readonly history: string;
}

/** Notes what a file's directives do, by the offset in the file at which each is met. */
export class DirectiveLog {
  /** All that has been set so far. */
  history = '';
  /** The history at each unit's keyword. */
  private readonly histories = new Map<number, string>();
  /** Pairs of offsets. Text that holds only one of a pair cannot be read by itself. */
  private readonly ties: [number, number][] = [];
  private readonly openings: number[] = [];

  noteUnit(offset: number): void {
    this.histories.set(offset, this.history);
  }

  /** What is here depends on its place, or bears on other text. */
  pin(offset: number): void {
    this.ties.push([-1, offset]);
  }

  set(offset: number, ...setting: unknown[]): void {
    this.history += JSON.stringify(setting);
    this.pin(offset);
  }

  noteConditional(offset: number, name: string): void {
    if (name === 'ifdef' || name === 'ifndef') this.openings.push(offset);
    else this.ties.push([this.openings.at(-1) ?? -1, offset]);
    if (name === 'endif') this.openings.pop();
  }

  /** Undefined if the text is tied to what is around it. */
  placeOf(start: number, end: number): UnitPlace | undefined {
    const history = this.histories.get(start);
    const holds = (offset: number): boolean => start <= offset && offset < end;
    const isTied =
      this.openings.some(holds) || this.ties.some(([one, other]) => holds(one) !== holds(other));
    return history === undefined || isTied ? undefined : { start, end, history };
  }
}
