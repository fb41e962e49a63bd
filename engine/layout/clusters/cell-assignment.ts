import type { Budget } from '../../budget';
import type { Placement, PlacementProblem, Rectangle } from '../problem';
import type { Territories } from './territories';

/** How often the cells are drawn toward their nets before they are spread again. */
const RELAXATIONS = 3;

/**
 * One pass of taking the clusters apart, in place: each cell is drawn toward its nets, and each
 * cluster's cells are then spread over its bins in the order that they lie in.
 */
export function assignCells(
  problem: PlacementProblem,
  territories: Territories,
  placement: Placement,
  budget: Budget,
): void {
  const { bins, clusterCount, groupOfObject } = territories;
  const members = Array.from({ length: clusterCount }, (): number[] => []);
  groupOfObject.forEach((group, object) => members[group]?.push(object));
  const movable = members.flat();
  for (let pass = 0; pass < RELAXATIONS; pass++) relax(problem, placement, movable);
  members.forEach((cells, cluster) => {
    budget.spend(cells.length);
    const areas = Array.from(territories.binsOf(cluster), (bin) => ({
      left: bins.x[bin] - bins.width / 2,
      right: bins.x[bin] + bins.width / 2,
      bottom: bins.y[bin] - bins.height / 2,
      top: bins.y[bin] + bins.height / 2,
    }));
    spread(problem, placement, cells, areas);
  });
}

/** Moves each cell to the weighted mean of its nets' centres. */
function relax(problem: PlacementProblem, placement: Placement, cells: readonly number[]): void {
  const { netCount, netStart, netCells, cellStart, cellNets } = problem.graph;
  const centres = new Float64Array(netCount);
  for (const along of [placement.x, placement.y]) {
    for (let net = 0; net < netCount; net++) {
      let sum = 0;
      for (let pin = netStart[net]; pin < netStart[net + 1]; pin++) sum += along[netCells[pin]];
      centres[net] = sum / (netStart[net + 1] - netStart[net]);
    }
    for (const cell of cells) {
      let sum = 0;
      let total = 0;
      for (let pin = cellStart[cell]; pin < cellStart[cell + 1]; pin++) {
        const net = cellNets[pin];
        const weight = problem.netWeights[net] / (netStart[net + 1] - netStart[net]);
        sum += weight * centres[net];
        total += weight;
      }
      if (total > 0) along[cell] = sum / total;
    }
  }
}

/** Halves the areas across their longer way, and the cells in the same proportion, until each cell is alone. */
function spread(
  problem: PlacementProblem,
  placement: Placement,
  cells: number[],
  areas: Rectangle[],
): void {
  if (cells.length === 0) return;
  if (cells.length === 1) {
    const mean = (of: (area: Rectangle) => number): number =>
      areas.reduce((sum, area) => sum + of(area), 0) / areas.length;
    placement.x[cells[0]] = mean(({ left, right }) => (left + right) / 2);
    placement.y[cells[0]] = mean(({ bottom, top }) => (bottom + top) / 2);
    return;
  }
  const extent = (low: keyof Rectangle, high: keyof Rectangle): number =>
    Math.max(...areas.map((area) => area[high])) - Math.min(...areas.map((area) => area[low]));
  const isWide = extent('left', 'right') >= extent('bottom', 'top');
  const [low, high] = isWide ? (['left', 'right'] as const) : (['bottom', 'top'] as const);
  const along = isWide ? placement.x : placement.y;
  cells.sort((one, other) => along[one] - along[other]);
  areas.sort((one, other) => one[low] - other[low]);
  const half = areas.length >> 1;
  const { count, share } = divide(problem, cells, half === 0 ? 0.5 : half / areas.length);
  const [only] = areas;
  const line = only[low] + share * (only[high] - only[low]);
  const lower = half === 0 ? [{ ...only, [high]: line }] : areas.slice(0, half);
  const upper = half === 0 ? [{ ...only, [low]: line }] : areas.slice(half);
  spread(problem, placement, cells.slice(0, count), lower);
  spread(problem, placement, cells.slice(count), upper);
}

/** The first cells, neither none nor all, that come nearest to a share of the whole width. */
function divide(
  { widths }: PlacementProblem,
  cells: readonly number[],
  wanted: number,
): { count: number; share: number } {
  const total = cells.reduce((sum, cell) => sum + widths[cell], 0);
  if (total === 0) return { count: cells.length >> 1, share: 0.5 };
  let count = 1;
  let width = widths[cells[0]];
  while (count < cells.length - 1 && width + widths[cells[count]] / 2 < wanted * total) {
    width += widths[cells[count++]];
  }
  return { count, share: width / total };
}
