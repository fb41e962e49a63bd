import type { Moves } from '../../annealer';
import type { Random } from '../../random';
import type { Core } from '../problem';
import { BLOCKED, FREE } from '../rows/site-grid';
import type { Floor } from './floor';
import { Window } from './window';
import type { Wires } from './wires';

/**
 * Moves that keep the rows legal however full they are. A cell *slides* along its row past a few
 * others, which close up behind it. Or it is *exchanged*: its sites and those at the target are both
 * extended until they are equally long and cut no cell, and the two runs change places. That is a
 * displacement where the second run is empty, and a swap where each is one cell.
 */
export class LegalMoves implements Moves {
  readonly window: Window;
  /** For each cell of the move: its number, and its new row and spot. */
  private readonly plan: Int32Array;
  private planEnd = 0;

  constructor(
    core: Core,
    private readonly floor: Floor,
    private readonly wires: Pick<Wires, 'settle'>,
  ) {
    this.window = new Window(floor, core);
    this.plan = new Int32Array(3 * floor.mobile.length);
  }

  attempt(range: number, allowance: number, random: Random): boolean {
    const cell = this.floor.nextCell();
    return this.window.draw(cell, range, random) && this.attemptDrawn(cell, allowance, random);
  }

  /** Tries to move a cell to the spot that `window` holds. */
  attemptDrawn(cell: number, allowance: number, random: Random): boolean {
    const { floor, window } = this;
    const owner = floor.owners[window.spot];
    if (owner === BLOCKED || owner === cell) return false;
    const row = floor.rows[cell];
    const middle = floor.spots[cell] + (floor.widths[cell] >> 1);
    const isNear =
      row === window.row &&
      Math.abs(window.spot - middle) <= floor.meanWidth + (floor.widths[cell] >> 1);
    this.planEnd = 0;
    const isPlanned = isNear ? this.planSlide(cell, row) : this.planExchange(cell, row, random);
    return isPlanned && this.carryOut(allowance);
  }

  private planSlide(cell: number, row: number): boolean {
    const { floor, window } = this;
    const start = floor.spots[cell];
    const width = floor.widths[cell];
    const direction = window.spot > start ? 1 : -1;
    const last = this.edgeOf(window.spot, direction);
    const first = direction > 0 ? start + width : start - 1;
    this.add(cell, row, direction > 0 ? last - width + 1 : last);
    const length = Math.abs(last - first) + 1;
    return this.addRun(Math.min(first, last), length, row, -direction * width);
  }

  private planExchange(cell: number, row: number, random: Random): boolean {
    const { floor, window } = this;
    const word = random.word();
    const direction = (word & 2) - 1;
    const otherDirection = (word & 4) / 2 - 1;
    const here = this.edgeOf(floor.spots[cell], -direction);
    const there = this.edgeOf(window.spot, -otherDirection);
    const length = this.commonLength(here, direction, there, otherDirection);
    if (length === 0) return false;
    const from = direction > 0 ? here : here - length + 1;
    const to = otherDirection > 0 ? there : there - length + 1;
    return (
      Math.abs(from - to) >= length &&
      this.addRun(from, length, window.row, to - from) &&
      this.addRun(to, length, row, from - to)
    );
  }

  /** The least length at which two runs both end with a cell or a free site; 0 if none is short. */
  private commonLength(here: number, way: number, there: number, otherWay: number): number {
    const { owners, meanWidth } = this.floor;
    let length = this.widthAt(here);
    let otherLength = this.widthAt(there);
    const longest = Math.max(length, otherLength) + meanWidth;
    while (length !== otherLength) {
      const next = length < otherLength ? here + way * length : there + otherWay * otherLength;
      if (owners[next] === BLOCKED) return 0;
      if (length < otherLength) length += this.widthAt(next);
      else otherLength += this.widthAt(next);
      if (length > longest || otherLength > longest) return 0;
    }
    return length;
  }

  private widthAt(spot: number): number {
    const owner = this.floor.owners[spot];
    return owner < 0 ? 1 : this.floor.widths[owner];
  }

  /** The last spot, in a direction, of whatever is at a spot. */
  private edgeOf(spot: number, direction: number): number {
    const { owners, spots, widths } = this.floor;
    const owner = owners[spot];
    if (owner < 0) return spot;
    return spots[owner] + ((widths[owner] - 1) & ~(direction >> 1));
  }

  /** Plans to shift the cells of a run by some spots, unless one of its sites is blocked. */
  private addRun(start: number, length: number, row: number, shift: number): boolean {
    for (let spot = start; spot < start + length; spot += this.widthAt(spot)) {
      const owner = this.floor.owners[spot];
      if (owner === BLOCKED) return false;
      if (owner !== FREE) this.add(owner, row, spot + shift);
    }
    return true;
  }

  private add(cell: number, row: number, spot: number): void {
    this.plan[this.planEnd] = cell;
    this.plan[this.planEnd + 1] = row;
    this.plan[this.planEnd + 2] = spot;
    this.planEnd += 3;
  }

  private carryOut(allowance: number): boolean {
    const { floor, plan, planEnd } = this;
    for (let at = 0; at < planEnd; at += 3) floor.tryAt(plan[at], plan[at + 1], plan[at + 2]);
    if (!this.wires.settle(allowance)) return false;
    for (let at = 0; at < planEnd; at += 3) floor.lift(plan[at]);
    for (let at = 0; at < planEnd; at += 3) floor.put(plan[at], plan[at + 1], plan[at + 2]);
    return true;
  }
}
