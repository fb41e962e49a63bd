import { type Core, outlineOf, type Rectangle } from '../problem';

/** The centres of the pads lie this many row heights outside the core. */
const MARGIN = 0.25;

/**
 * The slots for pads, clockwise from the lower left corner: one beside each site, and as densely up
 * the sides. Where those are fewer than the pads, the slots are closer.
 */
export class PadRing {
  readonly slotCount: number;
  /** The centre of each slot. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** Through those centres. */
  readonly outline: Rectangle;
  private readonly slotsUp: number;
  private readonly slotsAcross: number;
  private readonly core: Rectangle;

  constructor(core: Core, padCount: number) {
    const { left, bottom, right, top } = (this.core = outlineOf(core));
    const margin = MARGIN * core.rowHeight;
    const up = Math.max(1, Math.floor((top - bottom) / core.siteWidth));
    const crowding = Math.max(1, Math.ceil(padCount / (2 * (up + core.sites))));
    this.slotsUp = up * crowding;
    this.slotsAcross = core.sites * crowding;
    this.slotCount = 2 * (this.slotsUp + this.slotsAcross);
    this.outline = {
      left: left - margin,
      bottom: bottom - margin,
      right: right + margin,
      top: top + margin,
    };
    this.x = new Float64Array(this.slotCount);
    this.y = new Float64Array(this.slotCount);
    this.layOutSlots();
  }

  /** The slot opposite a point, on the side that is nearest to it. */
  nearestSlot(x: number, y: number): number {
    const { slotsUp, slotsAcross, slotCount, core, outline } = this;
    const row = stepOf((y - core.bottom) / (core.top - core.bottom), slotsUp);
    const column = stepOf((x - core.left) / (core.right - core.left), slotsAcross);
    const least = Math.min(
      x - outline.left,
      outline.top - y,
      outline.right - x,
      y - outline.bottom,
    );
    if (least === x - outline.left) return row;
    if (least === outline.top - y) return slotsUp + column;
    return least === outline.right - x ? slotCount - slotsAcross - 1 - row : slotCount - 1 - column;
  }

  private layOutSlots(): void {
    const { slotsUp, slotsAcross, slotCount, core, outline, x, y } = this;
    for (let row = 0; row < slotsUp; row++) {
      const opposite = slotCount - slotsAcross - 1 - row;
      y[row] = y[opposite] = core.bottom + ((row + 0.5) * (core.top - core.bottom)) / slotsUp;
      x[row] = outline.left;
      x[opposite] = outline.right;
    }
    for (let column = 0; column < slotsAcross; column++) {
      const [slot, opposite] = [slotsUp + column, slotCount - 1 - column];
      x[slot] = x[opposite] = core.left + ((column + 0.5) * (core.right - core.left)) / slotsAcross;
      y[slot] = outline.top;
      y[opposite] = outline.bottom;
    }
  }
}

const stepOf = (fraction: number, steps: number): number =>
  Math.max(0, Math.min(steps - 1, Math.floor(fraction * steps)));
