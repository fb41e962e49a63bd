import type { Budget } from '../../budget';
import type { Segment, Wishes } from './segment';

/** Each side of an exchange offers this many cells of one width, and this many in all. */
const OFFERS_OF_A_WIDTH = 4;
const MOST_OFFERS = 32;
/** Cells that trade places far apart shift all those between, so distance along the row counts. */
const COST_ALONG_ROW = 0.25;
/** After so many segments with one amount of room were of no use, no more like them are tried. */
const MOST_FAILURES = 20;

/** A cell that could change sides, and the sites that the giving side would gain by that. */
interface Offer {
  readonly cell: number;
  readonly gain: number;
  readonly cost: number;
}

/**
 * Passes the excess of each overfull segment to the nearest ones with room, through a chain of
 * exchanges between neighbours, so that no cell goes far. Tells whether all fit in the end.
 */
export function rebalance(rows: readonly Segment[][], wishes: Wishes, budget: Budget): boolean {
  const segments = rows.flat();
  for (let overfull = segments.filter(({ room }) => room < 0); overfull.length > 0;) {
    const helped = overfull.filter((source) => relieve(rows, source, wishes, budget));
    if (helped.length === 0) return false;
    overfull = overfull.filter(({ room }) => room < 0);
  }
  return true;
}

/** Tells whether the segment has less excess than before. */
function relieve(
  rows: readonly Segment[][],
  source: Segment,
  wishes: Wishes,
  budget: Budget,
): boolean {
  const focus = wishes.sites[source.cells[source.cells.length - 1]];
  const firstRoom = source.room;
  const failures = new Map<number, number>();
  for (const path of pathsToRoom(rows, source)) {
    const [before, offered] = [source.room, path[0].room];
    const failed = failures.get(offered) ?? 0;
    if (failed >= MOST_FAILURES) continue;
    budget.spend(path.length);
    passAlong(path, focus, wishes);
    if (source.room >= 0) break;
    if (source.room === before) failures.set(offered, failed + 1);
  }
  return source.room > firstRoom;
}

/** Breadth first. Each path runs from a segment with room back to the source. */
function* pathsToRoom(rows: readonly Segment[][], source: Segment): Generator<Segment[]> {
  const parents = new Map<Segment, Segment>([[source, source]]);
  for (const segment of parents.keys()) {
    if (segment.room > 0) {
      const path = [segment];
      while (path[path.length - 1] !== source) path.push(parents.get(path[path.length - 1])!);
      yield path;
    }
    for (const next of neighboursOf(rows, segment)) {
      if (!parents.has(next)) parents.set(next, segment);
    }
  }
  for (const segment of rows.flat()) {
    if (segment.room > 0 && !parents.has(segment)) yield [segment, source];
  }
}

function neighboursOf(rows: readonly Segment[][], segment: Segment): Segment[] {
  const { row, start, end } = segment;
  const index = rows[row].indexOf(segment);
  const touching = [...(rows[row - 1] ?? []), ...(rows[row + 1] ?? [])].filter(
    (other) => other.start <= end && other.end >= start,
  );
  return [...touching, ...rows[row].slice(Math.max(0, index - 1), index + 2)];
}

/** Room moves back along the path, and the source trades with the nearest segment that can help. */
function passAlong(path: readonly Segment[], focus: number, wishes: Wishes): void {
  const source = path[path.length - 1];
  const receivers = [path[0]];
  for (const giver of path.slice(1, -1)) {
    if (giver.room < 0) continue;
    exchange(giver, receivers[0], -source.room - giver.room, focus, wishes);
    if (giver.room > 0) receivers.unshift(giver);
  }
  for (const receiver of receivers) exchange(source, receiver, -source.room, focus, wishes);
}

/** Trades cells so that the giver gains `wanted` sites, or as many as the receiver can spare. */
function exchange(
  giver: Segment,
  receiver: Segment,
  wanted: number,
  focus: number,
  wishes: Wishes,
): void {
  if (wanted <= 0 || receiver.room <= 0) return;
  const offers = [
    ...offersOf(giver, receiver, 1, focus, wishes),
    ...offersOf(receiver, giver, -1, focus, wishes),
  ];
  const traded = cheapestTrade(offers, Math.min(wanted, receiver.room), receiver.room);
  if (traded.size === 0) return;
  const after = (own: Segment, other: Segment): number[] => [
    ...own.cells.filter((cell) => !traded.has(cell)),
    ...other.cells.filter((cell) => traded.has(cell)),
  ];
  const [kept, received] = [after(giver, receiver), after(receiver, giver)];
  giver.refill(kept);
  receiver.refill(received);
}

function offersOf(
  from: Segment,
  to: Segment,
  sign: number,
  focus: number,
  { widths, sites, sitesPerRow }: Wishes,
): Offer[] {
  const offered = new Map<number, number>();
  const isAmongFirst = ({ gain }: Offer): boolean => {
    const count = offered.get(gain) ?? 0;
    offered.set(gain, count + 1);
    return count < OFFERS_OF_A_WIDTH;
  };
  const costOf = (cell: number): number =>
    Math.max(0, to.distanceOf(cell) - from.distanceOf(cell)) +
    COST_ALONG_ROW * Math.abs(sites[cell] - focus) +
    sitesPerRow / 2;
  return from.cells
    .map((cell) => ({ cell, gain: sign * widths[cell], cost: costOf(cell) }))
    .sort((one, other) => one.cost - other.cost)
    .filter(isAmongFirst)
    .slice(0, MOST_OFFERS);
}

/**
 * A knapsack: the cheapest offers that gain from `wanted` to `most` sites, or else those that come
 * closest from below. The offers that gain come first, so no useful sum is ever negative.
 */
function cheapestTrade(offers: readonly Offer[], wanted: number, most: number): Set<number> {
  const size = offers.reduce((sum, { gain }) => sum + Math.max(0, gain), 1);
  const isTaken = new Uint8Array(offers.length * size);
  const costs = new Float64Array(size).fill(Infinity).fill(0, 0, 1);
  offers.forEach(({ gain, cost }, index) => {
    for (let step = 0; step < size - Math.abs(gain); step++) {
      const sum = gain > 0 ? size - 1 - step : step;
      if (costs[sum - gain] + cost >= costs[sum]) continue;
      costs[sum] = costs[sum - gain] + cost;
      isTaken[index * size + sum] = 1;
    }
  });
  let best = 0;
  for (let sum = 1; sum <= most && sum < size; sum++) {
    if (costs[sum] < (best < wanted ? Infinity : costs[best])) best = sum;
  }
  const traded = new Set<number>();
  for (let index = offers.length - 1; index >= 0; index--) {
    if (isTaken[index * size + best] === 0) continue;
    traded.add(offers[index].cell);
    best -= offers[index].gain;
  }
  return traded;
}
