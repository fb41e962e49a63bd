/** Draws an index in constant time, each with a chance in proportion to its weight (Walker; Vose). */
export class AliasTable {
  /** Whether no weight is positive, so that there is nothing to draw. */
  readonly isEmpty: boolean;
  /** A draw picks a column, and keeps it with this chance or else takes its alias. */
  private readonly chances: Float64Array;
  private readonly aliases: Int32Array;

  constructor(weights: Float64Array) {
    const total = weights.reduce((sum, weight) => sum + weight, 0);
    this.isEmpty = total === 0;
    const chances = (this.chances = weights.map((weight) => (weight * weights.length) / total));
    this.aliases = new Int32Array(weights.length);
    const short: number[] = [];
    const tall: number[] = [];
    for (let column = 0; column < chances.length; column++) {
      this.aliases[column] = column;
      (chances[column] < 1 ? short : tall).push(column);
    }
    while (short.length > 0 && tall.length > 0) {
      const column = short.pop()!;
      const giver = tall.pop()!;
      this.aliases[column] = giver;
      chances[giver] -= 1 - chances[column];
      (chances[giver] < 1 ? short : tall).push(giver);
    }
  }

  /** `fraction` is uniform, from 0 up to 1. */
  draw(fraction: number): number {
    const scaled = fraction * this.chances.length;
    const column = scaled | 0;
    return scaled - column < this.chances[column] ? column : this.aliases[column];
  }
}
