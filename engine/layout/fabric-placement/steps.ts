import { type Fabric, LOGIC_SITE, type SiteDistances } from '../fabric/fabric';

export const NO_SITE = -1;

/**
 * The ways from a site to the others of its type, numbered alike for all sites, so that one table of
 * chances serves them all. From any site, just one step leads to each other. On islands and
 * hierarchies none leads to the site's own tile, where a move would change nothing.
 */
export interface Steps {
  /** For each step, a distance that it covers at least, from wherever it starts. */
  readonly leastDistances: Int32Array;
  /** It may be `NO_SITE`. */
  targetOf(from: number, step: number): number;
}

export const sitesOfType = ({ types }: Fabric, type: number): Int32Array =>
  Int32Array.from(types.keys()).filter((site) => types[site] === type);

export function stepsOf(fabric: Fabric, type: number, distances: SiteDistances): Steps {
  const { description } = fabric;
  const sites = sitesOfType(fabric, type);
  if (description.kind === 'graph') return new RankedSteps(fabric, sites, distances);
  if (description.kind === 'island' && type === LOGIC_SITE)
    return new LatticeSteps(fabric, sites, distances);
  const slots = type === LOGIC_SITE ? 1 : description.pads;
  return new TileSteps(fabric, sites, slots, description.kind === 'hierarchy', distances);
}

/** For each of the fabric's sites, its index in a list. */
function indicesOf({ siteCount }: Fabric, sites: Int32Array): Int32Array {
  const indices = new Int32Array(siteCount);
  sites.forEach((site, index) => (indices[site] = index));
  return indices;
}

/** Step `n` leads to the site that is `n`th nearest. It takes a table of all pairs. */
class RankedSteps implements Steps {
  readonly leastDistances: Int32Array;
  private readonly indices: Int32Array;
  private readonly targets: Int32Array;

  constructor(fabric: Fabric, sites: Int32Array, distances: SiteDistances) {
    const count = Math.max(0, sites.length - 1);
    const least = (this.leastDistances = new Int32Array(count).fill(distances.largest));
    this.indices = indicesOf(fabric, sites);
    this.targets = new Int32Array(sites.length * count);
    const { siteCount } = fabric;
    sites.forEach((from, index) => {
      const keys = sites.map((to) => distances.between(from, to) * siteCount + to).sort();
      for (let step = 0; step < count; step++) {
        this.targets[index * count + step] = keys[step + 1] % siteCount;
        least[step] = Math.min(least[step], Math.floor(keys[step + 1] / siteCount));
      }
    });
  }

  targetOf(from: number, step: number): number {
    return this.targets[this.indices[from] * this.leastDistances.length + step];
  }
}

/**
 * For sites that are listed tile by tile, round a ring or along the leaves of a tree. A step is a slot,
 * and so many tiles on or the bits to flip in the leaf's number.
 */
class TileSteps implements Steps {
  readonly leastDistances: Int32Array;
  private readonly tiles: Int32Array;
  private readonly tileCount: number;

  constructor(
    fabric: Fabric,
    private readonly sites: Int32Array,
    private readonly slots: number,
    private readonly isTree: boolean,
    distances: SiteDistances,
  ) {
    this.tiles = indicesOf(fabric, sites).map((index) => index / slots);
    this.tileCount = sites.length / slots;
    const least = new Int32Array(Math.max(0, sites.length - slots)).fill(distances.largest);
    // A tree looks the same from every leaf.
    for (let index = 0; index < (isTree ? 1 : sites.length); index += slots) {
      for (let step = 0; step < least.length; step += slots) {
        const distance = distances.between(sites[index], this.targetOf(sites[index], step));
        if (distance < least[step]) least.fill(distance, step, step + slots);
      }
    }
    this.leastDistances = least;
  }

  targetOf(from: number, step: number): number {
    const { slots } = this;
    const whole = (step / slots) | 0;
    const tile = this.isTree
      ? this.tiles[from] ^ (whole + 1)
      : (this.tiles[from] + whole + 1) % this.tileCount;
    return this.sites[(tile - whole) * slots + step];
  }
}

/** A step is so many columns and rows, counting only those that have sites. */
class LatticeSteps implements Steps {
  readonly leastDistances: Int32Array;
  /** The lattice, with room round it for the longest step. */
  private readonly grid: Int32Array;
  private readonly places: Int32Array;
  private readonly offsets: Int32Array;

  constructor(fabric: Fabric, sites: Int32Array, distances: SiteDistances) {
    const [columns, rows] = [new Lines(fabric.x, sites), new Lines(fabric.y, sites)];
    const stride = 2 * columns.count;
    const placeOf = (column: number, row: number): number =>
      (row + rows.count) * stride + column + columns.count;
    this.grid = new Int32Array((3 * rows.count + 1) * stride).fill(NO_SITE);
    this.places = new Int32Array(fabric.siteCount);
    for (const site of sites) {
      this.places[site] = placeOf(columns.rankOf(site), rows.rankOf(site));
      this.grid[this.places[site]] = site;
    }
    const offsets: number[] = [];
    const leastDistances: number[] = [];
    for (let up = 1 - rows.count; up < rows.count; up++) {
      for (let across = 1 - columns.count; across < columns.count; across++) {
        if (up === 0 && across === 0) continue;
        const [columnGap, rowGap] = [Math.abs(across), Math.abs(up)];
        const [column, row] = [columns.tightest[columnGap], rows.tightest[rowGap]];
        const one = this.grid[placeOf(column, row)];
        const other = this.grid[placeOf(column + columnGap, row + rowGap)];
        offsets.push(up * stride + across);
        leastDistances.push(
          one === NO_SITE || other === NO_SITE
            ? Math.max(columns.spanOf(column, columnGap), rows.spanOf(row, rowGap))
            : distances.between(one, other),
        );
      }
    }
    this.offsets = Int32Array.from(offsets);
    this.leastDistances = Int32Array.from(leastDistances);
  }

  targetOf(from: number, step: number): number {
    return this.grid[this.places[from] + this.offsets[step]];
  }
}

/** The columns, or the rows, that have sites. */
class Lines {
  readonly count: number;
  /** For each gap in rank, the line from which it spans the fewest tiles. */
  readonly tightest: Int32Array;
  private readonly lines: Int32Array;
  private readonly ranks: Map<number, number>;

  constructor(
    private readonly coordinates: Int32Array,
    sites: Int32Array,
  ) {
    this.lines = Int32Array.from(new Set(sites.map((site) => coordinates[site]))).sort();
    this.ranks = new Map(Array.from(this.lines, (line, rank) => [line, rank]));
    this.count = this.lines.length;
    this.tightest = this.lines.map((_, gap) => {
      let best = 0;
      for (let rank = 1; rank + gap < this.count; rank++)
        if (this.spanOf(rank, gap) < this.spanOf(best, gap)) best = rank;
      return best;
    });
  }

  rankOf(site: number): number {
    return this.ranks.get(this.coordinates[site])!;
  }

  spanOf(rank: number, gap: number): number {
    return this.lines[rank + gap] - this.lines[rank];
  }
}
