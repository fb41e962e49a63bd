import type { Random } from '../../random';
import { PadRing } from '../pads/pad-ring';
import type { Placement, PlacementProblem } from '../problem';
import { type Band, holds, rowAt } from './band';
import { BLOCKED, FREE } from './floor';
import type { Moves } from './schedule';
import { stepsIn, type Wires } from './wires';

/** Moves a pad to another slot beside the band, whose pad, if any, takes the slot that it left. */
export class PadMoves implements Moves {
  /** Those that may move. */
  readonly pads: Int32Array;
  private readonly ring: PadRing;
  /** For each slot: its pad, `FREE` or `BLOCKED`. */
  private readonly occupants: Int32Array;
  /** For each object. */
  private readonly slots: Int32Array;

  constructor(
    private readonly problem: PlacementProblem,
    { x, y }: Placement,
    band: Band,
    private readonly wires: Wires,
  ) {
    const { core, cellCount, padCount, isFixed } = problem;
    const ring = (this.ring = new PadRing(core, padCount));
    this.occupants = new Int32Array(ring.slotCount);
    for (let slot = 0; slot < ring.slotCount; slot++)
      this.occupants[slot] = holds(band, rowAt(ring.y[slot], core), core) ? FREE : BLOCKED;
    this.slots = new Int32Array(cellCount + padCount);
    const pads: number[] = [];
    for (let pad = cellCount; pad < cellCount + padCount; pad++) {
      const slot = (this.slots[pad] = ring.nearestSlot(x[pad], y[pad]));
      const isMovable = !isFixed[pad] && x[pad] === ring.x[slot] && y[pad] === ring.y[slot];
      if (isMovable && this.occupants[slot] === FREE) {
        this.occupants[slot] = pad;
        pads.push(pad);
      } else if (this.occupants[slot] === FREE) this.occupants[slot] = BLOCKED;
    }
    this.pads = Int32Array.from(pads);
  }

  attempt(range: number, allowance: number, random: Random): boolean {
    const { occupants, slots } = this;
    const pad = this.pads[random.below(this.pads.length)];
    const from = slots[pad];
    const to = this.drawSlot(pad, range, random);
    const other = occupants[to];
    if (other === BLOCKED || other === pad) return false;
    this.tryAt(pad, to);
    if (other !== FREE) this.tryAt(other, from);
    if (!this.wires.settle(allowance)) return false;
    occupants[from] = other;
    occupants[to] = pad;
    slots[pad] = to;
    if (other !== FREE) slots[other] = from;
    return true;
  }

  writeTo(placement: Placement): void {
    for (const pad of this.pads) this.ring.put(placement, pad, this.slots[pad]);
  }

  /** Near the pad or, so that it can change sides, near an object that it is joined to. */
  private drawSlot(pad: number, range: number, random: Random): number {
    const { slotCount } = this.ring;
    const middle = random.word() < 0 ? this.slots[pad] : this.slotByNeighbour(pad, random);
    const reach = Math.min(slotCount, range / this.problem.core.siteWidth + 1);
    const away = Math.round(reach * (random.fraction() - random.fraction()));
    return (middle + away + slotCount) % slotCount;
  }

  private slotByNeighbour(pad: number, random: Random): number {
    const { cellStart, cellNets, netStart, netCells } = this.problem.graph;
    const netCount = cellStart[pad + 1] - cellStart[pad];
    if (netCount === 0) return this.slots[pad];
    const net = cellNets[cellStart[pad] + random.below(netCount)];
    const object = netCells[netStart[net] + random.below(netStart[net + 1] - netStart[net])];
    const { positions, stepX, stepY } = this.wires;
    const { left, bottom } = this.problem.core;
    return this.ring.nearestSlot(
      left + positions[2 * object] * stepX,
      bottom + positions[2 * object + 1] * stepY,
    );
  }

  private tryAt(pad: number, slot: number): void {
    const { ring, wires } = this;
    const { left, bottom } = this.problem.core;
    const x = stepsIn(ring.x[slot] - left, wires.stepX);
    wires.move(pad, x, stepsIn(ring.y[slot] - bottom, wires.stepY));
  }
}
