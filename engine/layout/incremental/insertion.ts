import type { Budget } from '../../budget';
import { NONE } from '../../netlist/circuit';
import { clamp, putOnSite, rowAt, siteOf } from '../positions';
import { type Placement, type PlacementProblem, sitesFor } from '../problem';
import { Surroundings } from './surroundings';

/** A cell that is pushed aside ends within this many mean cell widths of where it stood. */
export const MOBILITY = 2;
/** The most cells on one side that make way for a new one. */
const MOST_PUSHED = 16;
/** What pushing a cell costs, against a wire that is longer by the same distance. */
const PUSH_COST = 1;
/** How far from its best place a cell looks for room, in row heights. */
const REACHES = [1, 2, 4, 8, 16, 32];

/** A cell goes to `site`, and those on either side of `parting` make way. */
interface Opening {
  readonly row: number;
  readonly parting: number;
  readonly site: number;
  readonly cost: number;
}

type Direction = -1 | 1;

/** Rows without obstacles, which cells of one row's height join one by one. It keeps `placement` current. */
export class OpenRows {
  /** The cell on each site, row by row. */
  private readonly owners: Int32Array;
  /** For each cell, in sites: its width, its left edge, where that was at first, and how far it may go. */
  private readonly widths: Int32Array;
  private readonly lefts: Int32Array;
  private readonly homes: Int32Array;
  private readonly mobilities: Int32Array;
  private readonly around: Surroundings;

  constructor(
    private readonly problem: PlacementProblem,
    private readonly placement: Placement,
    private readonly budget: Budget,
  ) {
    const { core, cellCount } = problem;
    this.owners = new Int32Array(core.rows * core.sites).fill(NONE);
    this.widths = new Int32Array(cellCount).map((_, cell) => sitesFor(problem.widths[cell], core));
    this.around = new Surroundings(problem.graph, placement);
    this.lefts = new Int32Array(cellCount);
    this.homes = new Int32Array(cellCount);
    const total = this.widths.reduce((sum, width) => sum + width, 0);
    this.mobilities = new Int32Array(cellCount).fill(
      Math.floor((MOBILITY * total) / Math.max(1, cellCount)),
    );
  }

  /** Enters a cell where the placement has it, if those sites are free. */
  keep(cell: number): boolean {
    const { core } = this.problem;
    const row = rowAt(this.placement.y[cell], core);
    const site = Math.round(siteOf(this.problem, this.placement, cell));
    const end = site + this.widths[cell];
    if (site < 0 || end > core.sites) return false;
    for (let at = site; at < end; at++)
      if (this.owners[row * core.sites + at] !== NONE) return false;
    this.put(cell, row, (this.homes[cell] = site));
    return true;
  }

  /** Lets a cell that was entered be pushed to within some distance of `x`, and no farther. */
  limit(cell: number, x: number, distance: number): void {
    const { siteWidth } = this.problem.core;
    this.homes[cell] = this.lefts[cell] + Math.round((x - this.placement.x[cell]) / siteWidth);
    this.mobilities[cell] = Math.floor(distance / siteWidth);
  }

  /** Enters a cell where its wires and the pushing cost least. It fails if there is no room in reach. */
  insert(cell: number): boolean {
    this.around.lookRound(cell);
    for (const reach of REACHES) {
      const opening = this.bestOpening(cell, reach);
      if (opening === undefined) continue;
      const { row, parting, site } = opening;
      this.push(row, parting, -1, parting - site);
      this.push(row, parting, 1, site + this.widths[cell] - parting);
      this.put(cell, row, (this.homes[cell] = site));
      return true;
    }
    return false;
  }

  private bestOpening(cell: number, reach: number): Opening | undefined {
    const { around } = this;
    const { core } = this.problem;
    const { left, rows, sites, rowHeight, siteWidth } = core;
    const x = around.isEmpty ? this.placement.x[cell] : around.across.best;
    const middle = rowAt(around.isEmpty ? this.placement.y[cell] : around.up.best, core);
    this.budget.spend(reach * reach);
    let best: Opening | undefined;
    for (let row = Math.max(0, middle - reach); row <= Math.min(rows - 1, middle + reach); row++) {
      for (let step = -reach; step <= reach; step++) {
        const site = Math.round((x + step * rowHeight - left) / siteWidth);
        const parting = this.partingAt(row, clamp(site, 0, sites));
        best = this.cheaperOpening(cell, row, parting, best);
      }
    }
    return best;
  }

  private cheaperOpening(
    cell: number,
    row: number,
    parting: number,
    best: Opening | undefined,
  ): Opening | undefined {
    const { around } = this;
    const { siteWidth } = this.problem.core;
    const width = this.widths[cell];
    const climb = around.up.excessAt(this.yOf(row));
    if (best !== undefined && climb >= best.cost) return best;
    const toLeft = this.pushesFor(row, parting, -1, width);
    const toRight = this.pushesFor(row, parting, 1, width);
    for (let taken = width + 1 - toRight.length; taken < toLeft.length; taken++) {
      const site = parting - taken;
      const pushes = PUSH_COST * siteWidth * (toLeft[taken] + toRight[width - taken]);
      const cost = climb + around.across.excessAt(this.xOf(cell, site)) + pushes;
      if (best === undefined || cost < best.cost) best = { row, parting, site, cost };
    }
    return best;
  }

  /** The nearest boundary between sites that cuts no cell. */
  private partingAt(row: number, site: number): number {
    const { sites } = this.problem.core;
    const cell = site < sites ? this.owners[row * sites + site] : NONE;
    if (cell === NONE) return site;
    const [left, width] = [this.lefts[cell], this.widths[cell]];
    return 2 * (site - left) <= width ? left : left + width;
  }

  /** For each number of sites that can be cleared on one side, how far the cells there move in all. */
  private pushesFor(row: number, parting: number, direction: Direction, wanted: number): number[] {
    const { sites } = this.problem.core;
    const pushes = [0];
    let passed = 0;
    let site = direction < 0 ? parting - 1 : parting;
    while (pushes.length <= wanted && site >= 0 && site < sites && passed <= MOST_PUSHED) {
      const cell = this.owners[row * sites + site];
      if (cell === NONE) {
        pushes.push(pushes[pushes.length - 1] + passed);
        site += direction;
      } else {
        const leeway = Math.max(
          0,
          this.mobilities[cell] - direction * (this.lefts[cell] - this.homes[cell]),
        );
        wanted = Math.min(wanted, pushes.length - 1 + leeway);
        passed++;
        site += direction * this.widths[cell];
      }
    }
    return pushes;
  }

  /** Clears so many sites on one side of a parting. */
  private push(row: number, parting: number, direction: Direction, cleared: number): void {
    const start = row * this.problem.core.sites;
    const moves: [cell: number, distance: number][] = [];
    for (let site = direction < 0 ? parting - 1 : parting; cleared > 0;) {
      const cell = this.owners[start + site];
      if (cell === NONE) cleared--;
      else moves.push([cell, cleared]);
      site += direction * (cell === NONE ? 1 : this.widths[cell]);
    }
    for (const [cell, distance] of moves.reverse()) {
      const left = this.lefts[cell];
      this.owners.fill(NONE, start + left, start + left + this.widths[cell]);
      this.put(cell, row, left + direction * distance);
    }
  }

  private put(cell: number, row: number, site: number): void {
    const first = row * this.problem.core.sites + site;
    this.owners.fill(cell, first, first + this.widths[cell]);
    this.lefts[cell] = site;
    putOnSite(this.problem, this.placement, cell, row, site);
  }

  private xOf(cell: number, site: number): number {
    const { core, widths } = this.problem;
    return core.left + site * core.siteWidth + widths[cell] / 2;
  }

  private yOf(row: number): number {
    const { bottom, rowHeight } = this.problem.core;
    return bottom + row * rowHeight + rowHeight / 2;
  }
}
