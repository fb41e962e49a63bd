import { HypergraphBuilder } from '../../../../engine/layout/partition/hypergraph';
import {
  outlineOf,
  type Placement,
  type PlacementProblem,
  type Rectangle,
} from '../../../../engine/layout/problem';
import { Random } from '../../../../engine/random';

export const SITE = 0.8;
export const ROW = 10;

/** Sizes are in sites and rows. A cell is its width, or its width and height. */
export interface Sketch {
  readonly rows: number;
  readonly sites: number;
  readonly cells: readonly (number | readonly [number, number])[];
  readonly pads?: number;
  readonly nets?: readonly (readonly number[])[];
  readonly blockages?: readonly Rectangle[];
  /** The site and row of the lower left corner of each fixed cell. */
  readonly fixed?: Readonly<Record<number, readonly [number, number]>>;
}

export function problemOf(sketch: Sketch): PlacementProblem {
  const { rows, sites, cells, pads = 0, nets = [], blockages = [], fixed = {} } = sketch;
  const [left, bottom] = [-3.3, 7];
  const count = cells.length + pads;
  const builder = new HypergraphBuilder(count, nets.length, nets.flat().length);
  for (const net of nets) {
    for (const object of net) builder.addPin(object);
    builder.endNet(1);
  }
  const zeros = () => new Float64Array(count);
  const [widths, heights, x, y] = [zeros(), zeros(), zeros(), zeros()];
  const isFixed = new Uint8Array(count);
  cells.forEach((size, cell) => {
    const [width, height] = typeof size === 'number' ? [size, 1] : size;
    [widths[cell], heights[cell]] = [width * SITE, height * ROW];
    if (!(cell in fixed)) return;
    isFixed[cell] = 1;
    x[cell] = left + (fixed[cell][0] + width / 2) * SITE;
    y[cell] = bottom + (fixed[cell][1] + height / 2) * ROW;
  });
  const inMicrons = blockages.map((blockage) => ({
    left: left + blockage.left * SITE,
    right: left + blockage.right * SITE,
    bottom: bottom + blockage.bottom * ROW,
    top: bottom + blockage.top * ROW,
  }));
  return {
    cellCount: cells.length,
    padCount: pads,
    graph: builder.finish(),
    isDriven: new Uint8Array(nets.length),
    endsPaths: new Uint8Array(cells.length),
    core: { left, bottom, rows, rowHeight: ROW, sites, siteWidth: SITE, blockages: inMicrons },
    widths,
    heights,
    isFixed,
    given: { x, y },
    netWeights: new Float64Array(nets.length).fill(1),
  };
}

/** Cells that fill each of the lengths exactly. */
export function widthsFilling(lengths: readonly number[], kinds: number[], random: Random) {
  return lengths.flatMap((length) => {
    for (;;) {
      const widths = [];
      let rest = length;
      while (rest > 0) {
        widths.push(kinds[random.below(kinds.length)]);
        rest -= widths[widths.length - 1];
      }
      if (rest === 0) return widths;
    }
  });
}

/** Mostly between objects with close numbers. */
export function randomNets(objects: number, count: number, random: Random): number[][] {
  return Array.from({ length: count }, () => {
    const first = random.below(objects);
    const others = Array.from({ length: 1 + random.below(4) }, () => {
      const reach = Math.min(objects - 1, random.below(8) === 0 ? objects : 12);
      return (first + 1 + random.below(reach)) % objects;
    });
    return [first, ...others];
  });
}

/** Every movable object at a random point of the core. */
export function scattered({ core, given, isFixed }: PlacementProblem, seed: number): Placement {
  const random = new Random(seed);
  const { left, right, bottom, top } = outlineOf(core);
  const along = (positions: Float64Array, low: number, high: number) =>
    positions.map((at, object) => (isFixed[object] ? at : low + random.fraction() * (high - low)));
  return { x: along(given.x, left, right), y: along(given.y, bottom, top) };
}

/** Cells, macros, a fixed cell, a blockage and pads, in a core that is 85% full. */
export function mixedProblem(seed: number): PlacementProblem {
  const random = new Random(seed);
  const macros = [[20, 3] as const, [12, 2] as const, [9, 4] as const];
  const cells = [7, ...macros, ...widthsFilling([1050], [2, 3, 4, 7, 12], random)];
  return problemOf({
    rows: 12,
    sites: 120,
    cells,
    pads: 20,
    nets: randomNets(cells.length + 20, cells.length, random),
    blockages: [{ left: 50.5, right: 65, bottom: 4.2, top: 7 }],
    fixed: { 0: [3, 10] },
  });
}

export const upTo = (count: number) => Array.from({ length: count }, (_, index) => index);
const full = widthsFilling(Array(8).fill(90), [2, 3, 4, 7, 12], new Random(1));

export const ODD_SKETCHES: Record<string, Sketch> = {
  nothing: { rows: 1, sites: 1, cells: [] },
  'pads alone': { rows: 1, sites: 4, cells: [], pads: 3, nets: [[0, 1]] },
  'one cell that fills the core': { rows: 1, sites: 4, cells: [4], pads: 1, nets: [[0, 1]] },
  'one macro': { rows: 4, sites: 9, cells: [[4, 3]], pads: 1, nets: [[0, 1]] },
  'only a fixed cell': { rows: 2, sites: 9, cells: [4], fixed: { 0: [1, 1] } },
  'no nets': { rows: 8, sites: 90, cells: full },
  'a full core': {
    rows: 8,
    sites: 90,
    cells: full,
    nets: randomNets(full.length, 150, new Random(1)),
  },
  'one long row': {
    rows: 1,
    sites: 720,
    cells: full,
    nets: randomNets(full.length, 150, new Random(2)),
  },
  'a net of 2,000 pins': { rows: 22, sites: 280, cells: Array(2000).fill(3), nets: [upTo(2000)] },
  'more pads than sites round the core': {
    rows: 1,
    sites: 8,
    cells: [3, 4],
    pads: 90,
    nets: upTo(90).map((pad) => [pad % 2, 2 + pad]),
  },
};
