import type { Budget } from '../../budget';
import { type CoveringTable, entriesOf, lengthOf } from './table';

/**
 * No cover costs less than `value`. Taking a column adds its reduced cost to that if it is positive,
 * and leaving it out does if it is negative.
 */
export interface LowerBound {
  readonly value: number;
  readonly reducedCosts: Float64Array;
}

/** More than the rounding errors of a bound. */
const TOLERANCE = 1e-4;

/** Whether a bound shows that no cover, whose cost is a whole number, costs less than `limit`. */
export const rulesOut = (bound: number, limit: number): boolean => bound > limit - 1 + TOLERANCE;

/** The steps without a gain after which the step size is halved, and the size at which to stop. */
const PATIENCE = 10;
const SMALLEST_PACE = 0.01;

/**
 * The Lagrangian bound, raised by subgradient steps towards `limit`. It starts from the table's
 * prices or from an independent set of rows, whichever is better, and leaves its best prices there.
 */
export function lowerBound(
  table: CoveringTable,
  limit: number,
  mostSteps: number,
  budget: Budget,
): LowerBound {
  const inherited = boundAt(table, table.prices);
  const independent = independentPrices(table);
  let best = boundAt(table, independent);
  if (best.value > inherited.value) table.prices.set(independent);
  else best = inherited;
  const prices = table.prices.slice();
  const direction = new Float64Array(prices.length);
  let [bound, pace, idle] = [best, 1, 0];
  for (let step = 0; step < mostSteps && pace > SMALLEST_PACE; step++) {
    if (rulesOut(best.value, limit) || !budget.spend(64 + table.rows.entries.length)) break;
    const norm = turn(direction, table, bound, prices);
    if (norm === 0) break;
    const length = (pace * (limit - bound.value)) / norm;
    for (let row = 0; row < prices.length; row++) {
      prices[row] = Math.max(0, prices[row] + length * direction[row]);
    }
    bound = boundAt(table, prices);
    if (bound.value > best.value) {
      [best, idle] = [bound, 0];
      table.prices.set(prices);
    } else if (++idle === PATIENCE) [pace, idle] = [pace / 2, 0];
  }
  return best;
}

/** Short rows first, each priced as high as its columns allow. With unit costs, a maximal independent set. */
function independentPrices({ rows, costs }: CoveringTable): Float64Array {
  const slack = Float64Array.from(costs);
  const prices = new Float64Array(rows.count);
  const order = Array.from(prices.keys());
  order.sort((first, second) => lengthOf(rows, first) - lengthOf(rows, second));
  for (const row of order) {
    const columns = entriesOf(rows, row);
    prices[row] = columns.reduce((least, column) => Math.min(least, slack[column]), Infinity);
    for (const column of columns) slack[column] -= prices[row];
  }
  return prices;
}

function boundAt({ columns, costs }: CoveringTable, prices: Float64Array): LowerBound {
  const { starts, entries } = columns;
  const reducedCosts = new Float64Array(columns.count);
  let value = 0;
  for (let row = 0; row < prices.length; row++) value += prices[row];
  for (let column = 0; column < columns.count; column++) {
    let cost = costs[column];
    for (let at = starts[column]; at < starts[column + 1]; at++) cost -= prices[entries[at]];
    reducedCosts[column] = cost;
    if (cost < 0) value += cost;
  }
  return { value, reducedCosts };
}

/** The share of the last direction that the next one keeps, which damps zigzagging. */
const INERTIA = 0.7;

/** Adds how far each row is from being covered once by the profitable columns. Returns the squared length. */
function turn(
  direction: Float64Array,
  { columns }: CoveringTable,
  { reducedCosts }: LowerBound,
  prices: Float64Array,
): number {
  const { starts, entries } = columns;
  for (let row = 0; row < direction.length; row++) direction[row] = INERTIA * direction[row] + 1;
  for (let column = 0; column < columns.count; column++) {
    if (reducedCosts[column] >= 0) continue;
    for (let at = starts[column]; at < starts[column + 1]; at++) direction[entries[at]]--;
  }
  let norm = 0;
  for (let row = 0; row < direction.length; row++) {
    if (prices[row] === 0 && direction[row] < 0) direction[row] = 0;
    norm += direction[row] * direction[row];
  }
  return norm < TOLERANCE ? 0 : norm;
}
