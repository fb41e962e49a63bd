import type { Moves } from '../../annealer';
import type { Random } from '../../random';
import type { Core } from '../problem';
import { BLOCKED } from '../rows/site-grid';
import type { Floor } from './floor';
import { Window } from './window';
import type { Wires } from './wires';

/** What crowding costs beside the wires. Lengths are in widths of the mean cell. */
export interface Penalties {
  /** For the length that two cells share. */
  readonly overlap: number;
  /** For the square of the length by which a row's cells exceed it. */
  readonly rowLength: number;
}

/** Of 256 moves, so many only nudge a cell by one site. They let an overlap travel to a gap. */
const NUDGES = 24;

/** The depth of a blocked site. No move pays for it. */
const WALL = 1 << 20;

/**
 * TimberWolf's first stage: a cell is displaced or swapped with another of any width, and pays for
 * the overlap and the overlong row that this makes.
 */
export class OverlapMoves implements Moves {
  private readonly window: Window;
  /** For each spot, how many cells lie on it, and the exclusive or of their numbers. */
  private readonly depths: Int32Array;
  private readonly parities: Int32Array;
  /** For each row, its free sites less the widths of its cells. */
  private readonly room: Int32Array;
  private readonly overlapCost: number;
  private readonly rowLengthCost: number;

  constructor(
    core: Core,
    private readonly floor: Floor,
    private readonly wires: Wires,
    penalties: Penalties,
  ) {
    this.window = new Window(floor, core);
    this.overlapCost = penalties.overlap / floor.meanWidth;
    this.rowLengthCost = penalties.rowLength / floor.meanWidth ** 2;
    this.depths = new Int32Array(floor.owners.length);
    this.parities = new Int32Array(floor.owners.length);
    this.room = new Int32Array(core.rows);
    for (let row = 0, spot = 0; row < core.rows; row++)
      for (const end = spot + floor.stride; spot < end; spot++) {
        if (floor.owners[spot] === BLOCKED) this.depths[spot] = WALL;
        else this.room[row]++;
      }
    for (const cell of floor.mobile) this.cover(cell, floor.rows[cell], 1);
  }

  attempt(range: number, allowance: number, random: Random): boolean {
    const { floor, window } = this;
    const cell = floor.nextCell();
    const word = random.word();
    if ((word & 0xff) < NUDGES) {
      const direction = ((word >> 8) & 2) - 1;
      return this.displace(cell, floor.rows[cell], floor.spots[cell] + direction, allowance);
    }
    if (!window.draw(cell, range, random)) return false;
    const depth = this.depths[window.spot];
    const other = this.parities[window.spot];
    if (depth > 1) return false;
    if (depth === 1 && other !== cell) return this.swap(cell, other, word >> 8, allowance);
    const spot = window.spot - random.below(floor.widths[cell]);
    return this.displace(cell, window.row, spot, allowance);
  }

  private displace(cell: number, row: number, spot: number, allowance: number): boolean {
    const { floor } = this;
    const width = floor.widths[cell];
    if (spot < 0 || spot + width > this.depths.length) return false;
    const from = floor.spots[cell];
    const fromRow = floor.rows[cell];
    const overlap = this.overlapChange(from, spot, width);
    if (overlap === WALL) return false;
    floor.tryAt(cell, row, spot);
    if (!this.wires.settle(allowance - this.penalty(overlap, fromRow, row, width))) return false;
    this.relocate(cell, fromRow, row, spot);
    return true;
  }

  /** Each takes the other's left edge or right edge, so that only the difference of widths crowds. */
  private swap(one: number, other: number, sides: number, allowance: number): boolean {
    const { floor } = this;
    const { spots, widths } = floor;
    const isOneWider = widths[one] > widths[other];
    const wide = isOneWider ? one : other;
    const narrow = isOneWider ? other : one;
    const excess = widths[wide] - widths[narrow];
    const wideRow = floor.rows[wide];
    const narrowRow = floor.rows[narrow];
    const apart = spots[narrow] - spots[wide];
    // Neighbours keep the outer edges of their pair. Otherwise the edges are drawn.
    const areNeighbours = apart >= -widths[narrow] - 1 && apart <= widths[wide] + 1;
    const growsLeft = areNeighbours ? +(apart > 0) : sides & 1;
    const keepsRight = areNeighbours ? 1 - growsLeft : (sides >> 1) & 1;
    const wideTo = spots[narrow] - growsLeft * excess;
    const narrowTo = spots[wide] + keepsRight * excess;
    const gained = growsLeft ? wideTo : wideTo + widths[narrow];
    const lost = keepsRight ? spots[wide] : narrowTo + widths[narrow];
    if (gained < 0 || gained + excess > this.depths.length) return false;
    const overlap = this.overlapChange(lost, gained, excess);
    if (overlap === WALL) return false;
    const left = allowance - this.penalty(overlap, wideRow, narrowRow, excess);
    floor.tryAt(wide, narrowRow, wideTo);
    floor.tryAt(narrow, wideRow, narrowTo);
    if (!this.wires.settle(left)) return false;
    this.relocate(wide, wideRow, narrowRow, wideTo);
    this.relocate(narrow, narrowRow, wideRow, narrowTo);
    return true;
  }

  /** How many more pairs of cells share a site if a strip of one is taken from one spot to another. */
  private overlapChange(from: number, to: number, length: number): number {
    const { depths } = this;
    let change = Math.min(length, Math.abs(to - from));
    for (let site = 0; site < length; site++) {
      if (depths[to + site] >= WALL) return WALL;
      change += depths[to + site] - depths[from + site];
    }
    return change;
  }

  private penalty(overlap: number, fromRow: number, toRow: number, width: number): number {
    if (fromRow === toRow) return this.overlapCost * overlap;
    const from = this.room[fromRow];
    const to = this.room[toRow];
    const rowLength = lack(from + width) - lack(from) + lack(to - width) - lack(to);
    return this.overlapCost * overlap + this.rowLengthCost * rowLength;
  }

  private relocate(cell: number, fromRow: number, toRow: number, spot: number): void {
    this.cover(cell, fromRow, -1);
    this.floor.spots[cell] = spot;
    this.floor.rows[cell] = toRow;
    this.cover(cell, toRow, 1);
  }

  private cover(cell: number, row: number, sign: number): void {
    const width = this.floor.widths[cell];
    for (let spot = this.floor.spots[cell], end = spot + width; spot < end; spot++) {
      this.depths[spot] += sign;
      this.parities[spot] ^= cell;
    }
    this.room[row] -= sign * width;
  }
}

/** The square of the sites that a row is short of. */
const lack = (room: number): number => (room & (room >> 31)) * room;
