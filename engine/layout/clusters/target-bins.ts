import type { Budget } from '../../budget';
import { assignExactly, type Offers } from '../assignment';
import type { Bins } from './bins';
import type { Territories } from './territories';

/** Gives each point of a cluster an open bin of its own, with the least sum of squared moves. */
export function removeOverlap(territories: Territories, budget: Budget): void {
  const { bins, binOfPoint, clusterCount } = territories;
  const targets = assignExactly(
    {
      rowCount: binOfPoint.length,
      columnCount: bins.count,
      offerColumns: (point, offers) => offerRings(bins, binOfPoint[point], offers),
    },
    budget,
  );
  if (targets === undefined) return;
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
