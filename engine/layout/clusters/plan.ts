import { clamp } from '../positions';
import { movableCellsOf, type PlacementProblem, sitesFor } from '../problem';
import { Bins } from './bins';

/** The paper has 100 to 500 clusters of ten bins. A small design has fewer, lest cells outgrow their bins. */
const FEWEST_CLUSTERS = 100;
const MOST_CLUSTERS = 500;
const CELLS_IN_CLUSTER = 50;
const FEWEST_CELLS_IN_CLUSTER = 10;
export const BINS_IN_CLUSTER = 10;
/** In an emptier core than this the bins are larger than their cells need. */
const LEAST_UTILIZATION = 0.1;

/** The number of clusters, the bins, and how many of those the clusters cover. */
export function planFor(problem: PlacementProblem): {
  count: number;
  bins: Bins;
  binCount: number;
} {
  const { core, widths } = problem;
  const cells = movableCellsOf(problem);
  const count = Math.min(
    Math.ceil(cells.length / FEWEST_CELLS_IN_CLUSTER),
    clamp(Math.round(cells.length / CELLS_IN_CLUSTER), FEWEST_CLUSTERS, MOST_CLUSTERS),
  );
  const sites = cells.reduce((sum, cell) => sum + sitesFor(widths[cell], core), 0);
  const share = clamp(sites / (core.rows * core.sites), LEAST_UTILIZATION, 1);
  const bins = new Bins(problem, Math.ceil((BINS_IN_CLUSTER * Math.max(1, count)) / share), count);
  const open = bins.isOpen.reduce((sum, isOpen) => sum + isOpen, 0);
  return { count, bins, binCount: clamp(Math.ceil(share * bins.count), count, open) };
}

/** Whole shares of `total` in proportion to the sizes, and at least 1 each. */
export function shareOut(total: number, sizes: Float64Array): Int32Array {
  let sizeLeft = sizes.reduce((sum, size) => sum + size, 0);
  let left = total;
  return Int32Array.from(sizes, (size, index) => {
    const share = clamp(Math.round((left * size) / sizeLeft), 1, left - (sizes.length - 1 - index));
    sizeLeft -= size;
    left -= share;
    return share;
  });
}
