import type { Budget } from '../../budget';
import type { Segment, Wishes } from './segment';

/** Steps of the search, beyond those that one descent takes. */
const MOST_STEPS = 2_000_000;

/** The cells of one width. */
interface Kind {
  readonly width: number;
  readonly cells: number[];
}

/**
 * Bin packing, for a core so tight that no exchange between two segments helps. It searches for the
 * number of cells of each width in each segment, and then deals the cells out from the bottom up.
 * Tells whether it found a packing.
 */
export function pack(
  segments: readonly Segment[],
  cells: readonly number[],
  wishes: Wishes,
  budget: Budget,
): boolean {
  const kinds = kindsOf(cells, wishes);
  const shortestFirst = segments.toSorted((one, other) => one.capacity - other.capacity);
  const counts = searchCounts(
    shortestFirst.map(({ capacity }) => capacity),
    kinds,
    budget,
  );
  if (counts === undefined) return false;
  const ranks = new Map(shortestFirst.map((segment, rank) => [segment, rank]));
  for (const segment of segments) {
    const first = ranks.get(segment)! * kinds.length;
    segment.refill(kinds.flatMap((kind, index) => kind.cells.splice(0, counts[first + index])));
  }
  return true;
}

/** The widest first, and the cells of each from the bottom up. */
function kindsOf(cells: readonly number[], { widths, rows, sites }: Wishes): Kind[] {
  const kinds: Kind[] = [];
  const order = cells.toSorted(
    (one, other) =>
      widths[other] - widths[one] || rows[one] - rows[other] || sites[one] - sites[other],
  );
  for (const cell of order) {
    if (kinds.at(-1)?.width !== widths[cell]) kinds.push({ width: widths[cell], cells: [] });
    kinds[kinds.length - 1].cells.push(cell);
  }
  return kinds;
}

/**
 * Depth first, with one level for each bin and kind, and the highest count first. A branch ends
 * when its bins waste more sites than are spare, or when it meets a state that has failed before.
 */
function searchCounts(
  lengths: readonly number[],
  kinds: readonly Kind[],
  budget: Budget,
): Int32Array | undefined {
  const counts = new Int32Array(lengths.length * kinds.length);
  const left = kinds.map(({ cells }) => cells.length);
  const rooms = [...lengths];
  const seen = new Set<string>();
  let spare = lengths.reduce((sum, length) => sum + length, 0);
  for (const { width, cells } of kinds) spare -= width * cells.length;
  const steps = budget.allowance(MOST_STEPS + counts.length);
  let isAdvancing = true;
  for (let level = 0; level < counts.length; level += isAdvancing ? 1 : -1) {
    if (level < 0 || !steps.spend()) return undefined;
    const [bin, kind] = [Math.floor(level / kinds.length), level % kinds.length];
    const { width } = kinds[kind];
    const endsBin = kind === kinds.length - 1;
    let change = 0;
    if (isAdvancing) change = Math.min(left[kind], Math.floor(rooms[bin] / width));
    else if (endsBin) {
      spare += rooms[bin];
      change = -counts[level];
    } else if (counts[level] > 0) [change, isAdvancing] = [-1, true];
    counts[level] += change;
    left[kind] -= change;
    rooms[bin] -= change * width;
    if (!isAdvancing || !endsBin) continue;
    isAdvancing = rooms[bin] <= spare && seen.size < seen.add(`${bin} ${left.join()}`).size;
    if (isAdvancing) spare -= rooms[bin];
    else {
      left[kind] += counts[level];
      rooms[bin] += counts[level] * width;
      counts[level] = 0;
    }
  }
  return counts;
}
