import { tileCountOf } from './mesh';
import { type CellPlaces, type Footprints, powerMapOf, visitOverlaps } from './power-map';
import type { HeatModel } from './solve';
import { meanOf, type Temperatures } from './temperatures';

/** A hot spot's excess is at least this many kelvins, and this share of its layer's mean rise. */
const LEAST_EXCESS = 1;
const LEAST_SHARE = 0.02;

export interface HotSpot {
  /** Its place in a map. */
  readonly tile: number;
  readonly layer: number;
  /** Above the mean of its layer, in K. */
  readonly excess: number;
  /** For each cell, how many kelvins of the excess are due to its power above the even share. */
  readonly blame: Float64Array;
}

export interface HeatedCells {
  readonly cells: Footprints;
  readonly places: CellPlaces;
  /** In W. */
  readonly powers: Float64Array;
}

/**
 * The tile that is furthest above both its layer's mean and what it would be if all cells of a layer
 * were equally busy. So neither cool edges nor empty corners make a hot spot of an even die.
 */
export function hotSpotOf(
  model: HeatModel,
  heated: HeatedCells,
  { rises }: Temperatures,
): HotSpot | undefined {
  const { mesh, stack } = model;
  const tiles = tileCountOf(mesh);
  const even = evenPowersOf(heated, stack.layers);
  const evenRises = model.solve(
    powerMapOf(mesh, stack.layers, heated.cells, heated.places, even),
  ).rises;
  let worst: (Omit<HotSpot, 'blame'> & { surplus: number }) | undefined;
  for (let layer = 0; layer < stack.layers; layer++) {
    const mean = meanOf(rises.subarray(layer * tiles, (layer + 1) * tiles));
    const least = Math.max(LEAST_EXCESS, LEAST_SHARE * mean);
    for (let tile = layer * tiles; tile < (layer + 1) * tiles; tile++) {
      const surplus = rises[tile] - Math.max(mean, evenRises[tile]);
      if (surplus < least || surplus <= (worst?.surplus ?? 0)) continue;
      worst = { tile, layer, excess: rises[tile] - mean, surplus };
    }
  }
  if (worst === undefined) return undefined;
  const { tile, layer, excess } = worst;
  return { tile, layer, excess, blame: blameFor(model, heated, even, worst) };
}

/** Each layer's power, shared among its cells by their areas. */
function evenPowersOf({ cells, places, powers }: HeatedCells, layers: number): Float64Array {
  const areaOf = (cell: number): number => cells.widths[cell] * cells.heights[cell];
  const [power, area] = [new Float64Array(layers), new Float64Array(layers)];
  for (let cell = 0; cell < cells.cellCount; cell++) {
    power[places.layer[cell]] += powers[cell];
    area[places.layer[cell]] += areaOf(cell);
  }
  return powers.map(
    (_, cell) => (power[places.layer[cell]] * areaOf(cell)) / area[places.layer[cell]] || 0,
  );
}

/** Conduction is reciprocal: what a watt at the spot does to each tile, a watt there does to the spot. */
function blameFor(
  model: HeatModel,
  { cells, places, powers }: HeatedCells,
  even: Float64Array,
  spot: Pick<HotSpot, 'tile' | 'layer'>,
): Float64Array {
  const tiles = tileCountOf(model.mesh);
  const probe = new Float64Array(model.stack.layers * tiles);
  probe.fill(-1 / tiles, spot.layer * tiles, (spot.layer + 1) * tiles)[spot.tile] += 1;
  const influences = model.solve(probe).rises;
  const blame = new Float64Array(cells.cellCount);
  visitOverlaps(model.mesh, cells, places, (cell, tile, share) => {
    blame[cell] += share * Math.max(0, influences[tile]) * Math.max(0, powers[cell] - even[cell]);
  });
  return blame;
}
