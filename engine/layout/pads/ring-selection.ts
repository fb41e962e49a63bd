import type { PathTable } from './shortest-paths';

/** Two cuts make four blocks, and as many pads after each one count as near it. */
const BLOCKS = 4;

/** Her's selection function: the least sum of five factors, each scaled by its range over the rings. */
export function bestRing(rings: readonly number[][], { costs, depths }: PathTable): number[] {
  const factors = [
    rings.map((ring) => nearSum(ring, costs)),
    rings.map((ring) => nearSum(ring, depths)),
    rings.map((ring) => -sumAtStep(ring, costs, ring.length >> 1)),
    rings.map((ring) => -sumAtStep(ring, depths, ring.length >> 1)),
    rings.map((ring) => blockSum(ring, costs)),
  ];
  const sums = rings.map(() => 0);
  for (const values of factors) {
    const range = Math.max(...values) - Math.min(...values);
    if (range > 0) values.forEach((value, ring) => (sums[ring] += value / range));
  }
  return rings[sums.indexOf(Math.min(...sums))];
}

function sumAtStep(ring: readonly number[], table: Float64Array, step: number): number {
  const count = ring.length;
  return ring.reduce((sum, pad, rank) => sum + table[pad * count + ring[(rank + step) % count]], 0);
}

function nearSum(ring: readonly number[], table: Float64Array): number {
  let sum = 0;
  for (let step = 1; step <= Math.min(BLOCKS, (ring.length - 1) >> 1); step++) {
    sum += sumAtStep(ring, table, step);
  }
  return sum;
}

/** Pads of one quadrant should be closely related, and those of opposite quadrants should not. */
function blockSum(ring: readonly number[], costs: Float64Array): number {
  const count = ring.length;
  const blocks = ring.map((_, rank) => Math.floor((BLOCKS * rank) / count));
  let sum = 0;
  for (let rank = 0; rank < count; rank++) {
    for (let earlier = 0; earlier < rank; earlier++) {
      const apart = blocks[rank] - blocks[earlier];
      if (apart === 0) sum += costs[ring[rank] * count + ring[earlier]];
      else if (apart === BLOCKS / 2) sum -= costs[ring[rank] * count + ring[earlier]];
    }
  }
  return sum;
}
