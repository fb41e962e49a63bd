// The experiment of Hu and Marek-Sadowska on buffer sites, in their proportions.
import { Budget } from '../engine/budget';
import { displacementOf, makeRoom } from '../engine/layout/buffers/make-room';
import { mismatchOf, RoomBins } from '../engine/layout/buffers/room-bins';
import type { Placement, PlacementProblem } from '../engine/layout/problem';
import type { Bodies } from '../engine/layout/quadratic/density';
import { legalize } from '../engine/layout/rows/legalize';
import { Random } from '../engine/random';
import { sum } from './suite';

/** Their cores have a fifth more room than the buffers need. */
const UTILIZATION = 0.88;
/** The buffers' share of the core. */
const DEMAND = 0.1;
/** This share of the demand finds no room at first, in this share of the bins. */
const MISMATCH = 0.63;
const SHORT_BINS = 0.25;
const CELLS_IN_BIN = 100;

/** One body in the middle of each bin. */
function randomDemand(bins: RoomBins, supply: Float64Array, random: Random): Bodies {
  const { columns, width, height, outline } = bins;
  const total = DEMAND * supply.length * width * height;
  const shares = new Float64Array(supply.length);
  const short = random
    .permutation(supply.length)
    .subarray(0, Math.ceil(SHORT_BINS * supply.length));
  for (const bin of short) shares[bin] = 1 - random.fraction();
  const others = supply.map((area, bin) => (shares[bin] > 0 ? 0 : area));
  const rest = Math.max(0, (1 - MISMATCH) * total - (sum(supply) - sum(others)));
  const scales = supply.map((area, bin) => {
    const demand =
      shares[bin] > 0
        ? area + (MISMATCH * total * shares[bin]) / sum(shares)
        : (rest * area) / sum(others);
    return Math.sqrt(Math.min(1, demand / (width * height)));
  });
  return {
    count: supply.length,
    x: supply.map((_, bin) => outline.left + ((bin % columns) + 0.5) * width),
    y: supply.map((_, bin) => outline.bottom + (Math.floor(bin / columns) + 0.5) * height),
    widths: scales.map((scale) => scale * width),
    heights: scales.map((scale) => scale * height),
  };
}

/** A placement in full rows, drawn out so that the spare room lies evenly among its cells. */
export function stretched(
  full: PlacementProblem,
  { x, y }: Placement,
): { problem: PlacementProblem; placement: Placement } {
  const { core, cellCount, widths, heights } = full;
  const area = sum(widths.subarray(0, cellCount).map((width, cell) => width * heights[cell]));
  const sites = Math.round(area / UTILIZATION / (core.rows * core.rowHeight * core.siteWidth));
  const given = { x: x.map((each) => core.left + ((each - core.left) * sites) / core.sites), y };
  const problem = { ...full, core: { ...core, sites }, given };
  return { problem, placement: legalize(problem, given, new Budget()) };
}

/**
 * The shares of the mismatch that goes, and of the cells that end beyond their limit. The limits are
 * random, up to `mostMobility` mean cell widths.
 */
export function generateSites(
  problem: PlacementProblem,
  placement: Placement,
  seed: number,
  mostMobility: number,
): { removed: number; violations: number } {
  const { cellCount: count, widths, heights } = problem;
  const random = new Random(seed);
  const bins = new RoomBins(problem, CELLS_IN_BIN);
  const cellsAt = ({ x, y }: Placement): Bodies => ({ count, x, y, widths, heights });
  const supply = bins.spareAreas([cellsAt(placement)]).map((area) => Math.max(0, area));
  const demand = randomDemand(bins, supply, random);
  const most = (mostMobility * sum(widths.subarray(0, count))) / count;
  const mobilities = new Float64Array(count).map(() => most * (1 - random.fraction()));
  const input = { problem, placement, demand, mobilities, cellsInBin: CELLS_IN_BIN };
  const moved = makeRoom(input, new Budget());
  const [before, after] = [placement, moved].map((each) =>
    mismatchOf(bins.spareAreas([cellsAt(each), demand])),
  );
  return {
    removed: 1 - after / before,
    violations: displacementOf(input, moved).violations / count,
  };
}
