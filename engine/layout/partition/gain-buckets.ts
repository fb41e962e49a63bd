import { NONE } from '../../netlist/circuit';

/**
 * The free cells of each side, in a doubly linked list for each gain. The last in is the first out,
 * which keeps a run of moves within one neighbourhood.
 */
export class GainBuckets {
  readonly gains: Int32Array;
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  /** The list of side `s` and gain `g` is at `2 * (g + mostGain) + s`. */
  private heads = new Int32Array(0);
  private mostGain = 0;
  /** For each side, a list with none above it that has cells. */
  private readonly tops = new Int32Array(2);

  constructor(mostCells: number) {
    this.gains = new Int32Array(mostCells);
    this.next = new Int32Array(mostCells);
    this.previous = new Int32Array(mostCells);
  }

  /** Empties the lists, and makes room for gains from `-mostGain` to `mostGain`. */
  reset(mostGain: number): void {
    const length = 2 * (2 * mostGain + 1);
    if (this.heads.length < length) this.heads = new Int32Array(2 * length);
    this.heads.fill(NONE, 0, length);
    this.mostGain = mostGain;
    this.tops[0] = 0;
    this.tops[1] = 1;
  }

  insert(cell: number, side: number, gain: number): void {
    const list = 2 * (gain + this.mostGain) + side;
    const head = this.heads[list];
    this.gains[cell] = gain;
    this.next[cell] = head;
    this.previous[cell] = NONE;
    if (head !== NONE) this.previous[head] = cell;
    this.heads[list] = cell;
    if (list > this.tops[side]) this.tops[side] = list;
  }

  remove(cell: number, side: number): void {
    const before = this.previous[cell];
    const after = this.next[cell];
    if (before === NONE) this.heads[2 * (this.gains[cell] + this.mostGain) + side] = after;
    else this.next[before] = after;
    if (after !== NONE) this.previous[after] = before;
  }

  /** A cell with the greatest gain on a side, or `NONE`. */
  best(side: number): number {
    let list = this.tops[side];
    while (list > 1 && this.heads[list] === NONE) list -= 2;
    this.tops[side] = list;
    return this.heads[list];
  }

  /** The cell that follows one of a side in falling order of gain, or `NONE`. */
  after(cell: number, side: number): number {
    if (this.next[cell] !== NONE) return this.next[cell];
    let list = 2 * (this.gains[cell] + this.mostGain - 1) + side;
    while (list >= 0 && this.heads[list] === NONE) list -= 2;
    return list < 0 ? NONE : this.heads[list];
  }
}
