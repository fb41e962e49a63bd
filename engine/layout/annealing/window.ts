import type { Random } from '../../random';
import type { Core } from '../problem';
import type { Floor } from './floor';

/** TimberWolf's range limiter: draws where a cell is to go, within a window about it. */
export class Window {
  /** What was drawn last. */
  row = 0;
  spot = 0;
  private range = -1;
  private rowsAway = 0;
  private sitesAway = 0;

  constructor(
    private readonly floor: Floor,
    private readonly core: Core,
  ) {}

  /** Near spots are likelier than far ones. Tells whether the spot lies in the core. */
  draw(cell: number, range: number, random: Random): boolean {
    const { floor, core } = this;
    if (range !== this.range) this.resize(range);
    const word = random.word();
    const up = (word & 0xff) - ((word >> 8) & 0xff);
    const across = ((word >> 16) & 0xff) - (word >>> 24);
    const fromRow = floor.rows[cell];
    const middle = floor.spots[cell] - floor.spotAt(fromRow, 0) + (floor.widths[cell] >> 1);
    const sitesAway = this.sitesAway + (floor.widths[cell] >> 1);
    const site = middle + ((Math.imul(across, sitesAway) + 0x80) >> 8);
    this.row = fromRow + ((Math.imul(up, this.rowsAway) + 0x8000) >> 16);
    this.spot = floor.spotAt(this.row, site);
    return site >= 0 && site < core.sites && this.row >= 0 && this.row < core.rows;
  }

  /** The window always takes in the rows above and below, and the neighbours in the row. */
  private resize(range: number): void {
    const { floor, core } = this;
    const rows = Math.max(2, Math.min(core.rows, range / core.rowHeight));
    this.range = range;
    this.rowsAway = core.rows === 1 ? 0 : Math.round(rows * 0x100);
    this.sitesAway = Math.ceil(
      Math.min(core.sites, Math.max(3 * floor.meanWidth, range / core.siteWidth)),
    );
  }
}
