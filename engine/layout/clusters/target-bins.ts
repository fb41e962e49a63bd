import type { Budget } from '../../budget';
import { assignExactly, type Offers } from '../assignment';
import { clamp } from '../positions';
import type { Bins } from './bins';
import type { Territories } from './territories';

/** In a large, full core the work of an exact assignment grows with the cube of the bins. */
const MOST_OFFERS = 100_000_000;

/** Gives each point of a cluster an open bin of its own, with the least sum of squared moves if that is soon found. */
export function removeOverlap(
  territories: Territories,
  budget: Budget,
  mostOffers: number = MOST_OFFERS,
): void {
  const { bins, binOfPoint, clusterCount } = territories;
  const targets =
    assignExactly(
      {
        rowCount: binOfPoint.length,
        columnCount: bins.count,
        offerColumns: (point, offers) => offerRings(bins, binOfPoint[point], offers),
      },
      budget.allowance(mostOffers),
    ) ?? assignByHalving(bins, binOfPoint);
  for (let cluster = 0; cluster < clusterCount; cluster++) territories.lift(cluster);
  binOfPoint.set(targets);
  for (let cluster = 0; cluster < clusterCount; cluster++) territories.lay(cluster);
}

/** Outwards, until a whole ring costs as much as an offer that was refused. */
function offerRings(bins: Bins, centre: number, offers: Offers): void {
  const [column, row] = [bins.columnOf(centre), bins.rowOf(centre)];
  let refused = Infinity;
  for (let ring = 0; ring * ring < refused && ring < Math.max(bins.columns, bins.rows); ring++) {
    for (let rise = Math.max(-ring, -row); rise <= Math.min(ring, bins.rows - 1 - row); rise++) {
      for (let step = -ring; step <= ring; step += Math.abs(rise) === ring ? 1 : 2 * ring) {
        const bin = centre + rise * bins.columns + step;
        const cost = rise * rise + step * step;
        if (!bins.has(column + step, row + rise) || bins.isOpen[bin] === 0) continue;
        if (cost < refused && !offers.offer(bin, cost)) refused = cost;
      }
    }
  }
}

/** Halves the open bins again and again. Where a half has too many points, those nearest the other cross over. */
function assignByHalving(bins: Bins, binOfPoint: Int32Array): Int32Array {
  const targets = binOfPoint.slice();
  const halve = (points: number[], open: number[]): void => {
    if (points.length === 0) return;
    if (open.length === 1) {
      targets[points[0]] = open[0];
      return;
    }
    const extentOf = (along: Float64Array): number =>
      Math.max(...open.map((bin) => along[bin])) - Math.min(...open.map((bin) => along[bin]));
    const [along, across] =
      extentOf(bins.x) >= extentOf(bins.y) ? [bins.x, bins.y] : [bins.y, bins.x];
    const compare = (one: number, other: number): number =>
      along[one] - along[other] || across[one] - across[other];
    open.sort(compare);
    points.sort((one, other) => compare(binOfPoint[one], binOfPoint[other]));
    const half = open.length >> 1;
    const below = points.filter((point) => compare(binOfPoint[point], open[half]) < 0).length;
    const count = clamp(below, points.length - (open.length - half), half);
    halve(points.slice(0, count), open.slice(0, half));
    halve(points.slice(count), open.slice(half));
  };
  halve(
    [...binOfPoint.keys()],
    [...bins.isOpen.keys()].filter((bin) => bins.isOpen[bin] === 1),
  );
  return targets;
}
