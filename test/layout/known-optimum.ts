// Netlists whose best placement is known, after Chang, Cong and Xie, "Optimality and scalability
// study of existing placement algorithms". Unit squares are laid out on a grid, and each net is
// drawn inside a window with the least half-perimeter that can hold so many of them.
import { HypergraphBuilder } from '../../engine/layout/partition/hypergraph';
import type { Placement, PlacementProblem } from '../../engine/layout/problem';
import { Random } from '../../engine/random';

export interface KnownOptimumOptions {
  readonly cells: number;
  readonly seed?: number;
  /** The default leaves the 15% of white space that the paper's circuits have. */
  readonly utilization?: number;
  /** Fixed pads, at most one beside each cell that the best placement has at the core's edge. */
  readonly pads?: number;
}

export interface KnownOptimum {
  readonly problem: PlacementProblem;
  /** No legal placement has a smaller half-perimeter wirelength. */
  readonly optimum: number;
  /** One that has it. */
  readonly best: Placement;
}

/** Of a thousand nets, how many have 2, 3, … pins. As in real circuits, the mean is about 3.5. */
const NETS_BY_DEGREE = [
  590, 148, 74, 52, 29, 19, 13, 10, 11, 11, 9, 7, 5, 4, 4, 3, 2, 2, 2, 1, 1, 1, 1, 1,
];
const DEGREES = NETS_BY_DEGREE.flatMap((count, index) => Array<number>(count).fill(index + 2));
const NETS_PER_CELL = 1.1;

interface Net {
  readonly objects: number[];
  readonly length: number;
}

/** The cells in their best places, numbered row by row. The last row may be short. */
class Grid {
  readonly columns: number;

  constructor(
    readonly cells: number,
    private readonly random: Random,
  ) {
    this.columns = Math.max(1, Math.ceil(Math.sqrt(cells)));
  }

  columnOf(cell: number): number {
    return cell % this.columns;
  }

  rowOf(cell: number): number {
    return Math.floor(cell / this.columns);
  }

  /** First nets that join all cells into one piece, then more at random places. */
  nets(): Net[] {
    const { cells, columns, random } = this;
    const nets = [];
    const isJoined = new Uint8Array(cells);
    for (let cell = 1; cell < cells; cell++) {
      if (isJoined[cell]) continue;
      const goesDown = cell >= columns && (this.columnOf(cell) === 0 || random.below(2) === 0);
      const net = this.netThrough([cell, cell - (goesDown ? columns : 1)]);
      for (const object of net.objects) isJoined[object] = 1;
      nets.push(net);
    }
    while (cells > 1 && nets.length < NETS_PER_CELL * cells)
      nets.push(this.netThrough([random.below(cells)]));
    return nets;
  }

  /** A degree is drawn again only where no window for it is found, as in a very small grid. */
  private netThrough(members: number[]): Net {
    for (;;) {
      const degree = DEGREES[this.random.below(DEGREES.length)];
      for (let attempt = 0; attempt < 20; attempt++) {
        const net = this.tryNet(members, degree);
        if (net) return net;
      }
    }
  }

  private tryNet(members: number[], degree: number): Net | undefined {
    const { random } = this;
    const long = Math.ceil(Math.sqrt(degree));
    const short = Math.ceil(degree / long);
    const [width, height] = random.below(2) === 0 ? [long, short] : [short, long];
    const left = this.columnOf(members[0]) - random.below(width);
    const bottom = this.rowOf(members[0]) - random.below(height);
    if (left < 0 || bottom < 0 || left + width > this.columns) return undefined;
    const window = [...random.permutation(width * height)]
      .map((place) => (bottom + Math.floor(place / width)) * this.columns + left + (place % width))
      .filter((cell) => cell < this.cells);
    if (window.length < degree || !members.every((cell) => window.includes(cell))) return undefined;
    const others = window.filter((cell) => !members.includes(cell));
    return { objects: [...members, ...others].slice(0, degree), length: width + height - 2 };
  }
}

interface Pad {
  readonly cell: number;
  readonly x: number;
  readonly y: number;
}

/** The places just outside the core that have a cell next to them. No cell can come nearer. */
function placesForPads(grid: Grid, sites: number, rows: number): Pad[] {
  const places = [];
  for (let cell = 0; cell < grid.cells; cell++) {
    const [x, y] = [grid.columnOf(cell) + 0.5, grid.rowOf(cell) + 0.5];
    if (x < 1) places.push({ cell, x: x - 1, y });
    if (x > sites - 1) places.push({ cell, x: x + 1, y });
    if (y < 1) places.push({ cell, x, y: y - 1 });
    if (y > rows - 1) places.push({ cell, x, y: y + 1 });
  }
  return places;
}

/** Cells, nets and pins are numbered at random, so that their order gives nothing away. */
export function knownOptimum(options: KnownOptimumOptions): KnownOptimum {
  const { cells, seed = 1, utilization = 0.85, pads: mostPads = 0 } = options;
  const random = new Random(seed);
  const shuffled = <Item>(items: Item[]): Item[] =>
    Array.from(random.permutation(items.length), (index) => items[index]);
  const grid = new Grid(cells, random);
  const sites = Math.max(grid.columns, Math.round(Math.sqrt(cells / utilization)));
  const rows = Math.max(grid.rowOf(cells - 1) + 1, Math.ceil(cells / utilization / sites), 1);
  const pads = shuffled(placesForPads(grid, sites, rows)).slice(0, mostPads);
  const padNets = pads.map(({ cell }, pad) => ({ objects: [cells + pad, cell], length: 1 }));
  const nets = shuffled([...grid.nets(), ...padNets]);

  const count = cells + pads.length;
  const numbers = [...random.permutation(cells), ...pads.map((_, pad) => cells + pad)];
  const given = { x: new Float64Array(count), y: new Float64Array(count) };
  pads.forEach(({ x, y }, pad) => ([given.x[cells + pad], given.y[cells + pad]] = [x, y]));
  const best = { x: given.x.slice(), y: given.y.slice() };
  for (let cell = 0; cell < cells; cell++) {
    best.x[numbers[cell]] = grid.columnOf(cell) + 0.5;
    best.y[numbers[cell]] = grid.rowOf(cell) + 0.5;
  }
  const pins = nets.reduce((total, { objects }) => total + objects.length, 0);
  const builder = new HypergraphBuilder(count, nets.length, pins);
  for (const { objects } of nets) {
    for (const object of shuffled(objects)) builder.addPin(numbers[object]);
    builder.endNet(1);
  }
  const problem = {
    cellCount: cells,
    padCount: pads.length,
    graph: builder.finish(),
    isDriven: new Uint8Array(nets.length),
    endsPaths: new Uint8Array(cells),
    core: { left: 0, bottom: 0, rows, rowHeight: 1, sites, siteWidth: 1, blockages: [] },
    widths: new Float64Array(count).fill(1),
    heights: new Float64Array(count).fill(1),
    isFixed: new Uint8Array(count).fill(1, cells),
    given,
    netWeights: new Float64Array(nets.length).fill(1),
  };
  return { problem, best, optimum: nets.reduce((total, { length }) => total + length, 0) };
}
