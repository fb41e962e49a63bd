import type { Moves } from '../../annealer';
import { NONE } from '../../netlist/circuit';
import type { Random } from '../../random';
import { FreeSlots, movablePadsOf } from '../pads/free-slots';
import { rowAt } from '../positions';
import type { Placement, PlacementProblem } from '../problem';
import { BLOCKED, FREE } from '../rows/site-grid';
import { type Band, holds } from './band';
import { stepsIn, type Wires } from './wires';

/** Moves a pad to another slot beside the band, whose pad, if any, takes the slot that it left. */
export class PadMoves implements Moves {
  /** Those that may move. */
  readonly pads: Int32Array;
  private readonly ring: FreeSlots;
  /** For each slot: its pad, `FREE` or `BLOCKED`. */
  private readonly owners: Int32Array;
  /** For each object. */
  private readonly slots: Int32Array;

  constructor(
    private readonly problem: PlacementProblem,
    placement: Placement,
    band: Band,
    private readonly wires: Wires,
  ) {
    const { core } = problem;
    const ring = (this.ring = new FreeSlots(problem));
    this.owners = Int32Array.from(ring.y, (y) =>
      holds(band, rowAt(y, core), core) ? FREE : BLOCKED,
    );
    this.slots = new Int32Array(problem.isFixed.length);
    this.pads = movablePadsOf(problem).filter((pad) => {
      const slot = (this.slots[pad] = ring.slotOf(placement, pad));
      return slot !== NONE && this.owners[slot] === FREE;
    });
    for (const pad of this.pads) this.owners[this.slots[pad]] = pad;
  }

  attempt(range: number, allowance: number, random: Random): boolean {
    const { owners, slots } = this;
    const pad = this.pads[random.below(this.pads.length)];
    const from = slots[pad];
    const to = this.drawSlot(pad, range, random);
    const other = owners[to];
    if (other === BLOCKED || other === pad) return false;
    this.tryAt(pad, to);
    if (other !== FREE) this.tryAt(other, from);
    if (!this.wires.settle(allowance)) return false;
    owners[from] = other;
    owners[to] = pad;
    slots[pad] = to;
    if (other !== FREE) slots[other] = from;
    return true;
  }

  writeTo(placement: Placement): void {
    for (const pad of this.pads) this.ring.put(placement, pad, this.slots[pad]);
  }

  /** Near the pad or, so that it can change sides, near an object that it is joined to. */
  private drawSlot(pad: number, range: number, random: Random): number {
    const middle = random.word() < 0 ? this.slots[pad] : this.slotByNeighbour(pad, random);
    const reach = range / this.problem.core.siteWidth + 1;
    return this.ring.wrap(middle + reach * (random.fraction() - random.fraction()));
  }

  private slotByNeighbour(pad: number, random: Random): number {
    const { cellStart, cellNets, netStart, netCells } = this.problem.graph;
    const netCount = cellStart[pad + 1] - cellStart[pad];
    if (netCount === 0) return this.slots[pad];
    const net = cellNets[cellStart[pad] + random.below(netCount)];
    const object = netCells[netStart[net] + random.below(netStart[net + 1] - netStart[net])];
    const { positions, stepX, stepY } = this.wires;
    const { left, bottom } = this.problem.core;
    return this.ring.slotNear(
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
