import type { Points } from './points';

/** The work grows threefold with each pin. */
export const MOST_EXACT_PINS = 7;

const MOST_STATES = 2 ** (MOST_EXACT_PINS - 1) * MOST_EXACT_PINS ** 2;
/** For a set of pins and a crossing of the grid: their shortest tree, and the shortest that forks there. */
const joined = new Float64Array(MOST_STATES);
const forked = new Float64Array(MOST_STATES);

/**
 * The pins, and then the Steiner points of a shortest tree: Dreyfus and Wagner's dynamic program
 * over sets of pins, on the grid of the pins' coordinates, which holds such a tree (Hanan).
 */
export function withExactSteinerPoints(pins: Points): Points {
  const grid = new HananGrid(pins);
  const root = pins.x.length - 1;
  const all = (1 << root) - 1;
  for (let set = 1; set <= all; set++) {
    if (isSingle(set)) grid.measureFrom(set, 31 - Math.clz32(set));
    else grid.join(set);
  }
  const points = { x: [...pins.x], y: [...pins.y] };
  const trace = (set: number, fromX: number, fromY: number): void => {
    if (isSingle(set)) return;
    const fork = grid.bestFork(set, fromX, fromY);
    const x = grid.xOf(fork);
    const y = grid.yOf(fork);
    if (!points.x.some((other, point) => other === x && points.y[point] === y)) {
      points.x.push(x);
      points.y.push(y);
    }
    const part = grid.bestPart(set, fork);
    trace(part, x, y);
    trace(set ^ part, x, y);
  };
  trace(all, pins.x[root], pins.y[root]);
  return points;
}

const isSingle = (set: number): boolean => (set & (set - 1)) === 0;

function distinctInOrder(values: readonly number[]): number[] {
  const sorted: number[] = [];
  for (const value of values) {
    if (sorted.includes(value)) continue;
    let place = sorted.length;
    for (; place > 0 && sorted[place - 1] > value; place--) sorted[place] = sorted[place - 1];
    sorted[place] = value;
  }
  return sorted;
}

class HananGrid {
  private readonly columns: number[];
  private readonly rows: number[];
  private readonly size: number;

  constructor(private readonly pins: Points) {
    this.columns = distinctInOrder(pins.x);
    this.rows = distinctInOrder(pins.y);
    this.size = this.columns.length * this.rows.length;
  }

  xOf(crossing: number): number {
    return this.columns[crossing % this.columns.length];
  }

  yOf(crossing: number): number {
    return this.rows[Math.floor(crossing / this.columns.length)];
  }

  measureFrom(set: number, pin: number): void {
    const { x, y } = this.pins;
    let state = set * this.size;
    for (const row of this.rows) {
      for (const column of this.columns) {
        joined[state++] = Math.abs(column - x[pin]) + Math.abs(row - y[pin]);
      }
    }
  }

  join(set: number): void {
    const { size } = this;
    const first = set * size;
    for (let state = first; state < first + size; state++) forked[state] = Infinity;
    const others = set & (set - 1);
    for (let part = others; part > 0; part = (part - 1) & others) {
      const one = part * size;
      const other = (set ^ part) * size;
      for (let crossing = 0; crossing < size; crossing++) {
        const length = joined[one + crossing] + joined[other + crossing];
        if (length < forked[first + crossing]) forked[first + crossing] = length;
      }
    }
    for (let state = first; state < first + size; state++) joined[state] = forked[state];
    const width = this.columns.length;
    for (let start = first; start < first + size; start += width) spread(start, 1, this.columns);
    for (let start = first; start < first + width; start++) spread(start, width, this.rows);
  }

  bestFork(set: number, fromX: number, fromY: number): number {
    let best = 0;
    let least = Infinity;
    let crossing = 0;
    for (const row of this.rows) {
      for (const column of this.columns) {
        const stem = Math.abs(column - fromX) + Math.abs(row - fromY);
        const length = stem + forked[set * this.size + crossing];
        if (length < least) {
          least = length;
          best = crossing;
        }
        crossing++;
      }
    }
    return best;
  }

  bestPart(set: number, fork: number): number {
    const { size } = this;
    const others = set & (set - 1);
    let part = others;
    const lengthWith = (each: number): number =>
      joined[each * size + fork] + joined[(set ^ each) * size + fork];
    while (lengthWith(part) > forked[set * size + fork]) part = (part - 1) & others;
    return part;
  }
}

/** Lets each crossing of one line of the grid be reached from the others. */
function spread(start: number, stride: number, places: readonly number[]): void {
  let state = start;
  for (let place = 1; place < places.length; place++, state += stride) {
    const length = joined[state] + places[place] - places[place - 1];
    if (length < joined[state + stride]) joined[state + stride] = length;
  }
  for (let place = places.length - 1; place > 0; place--, state -= stride) {
    const length = joined[state] + places[place] - places[place - 1];
    if (length < joined[state - stride]) joined[state - stride] = length;
  }
}
