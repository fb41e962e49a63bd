import type { Budget } from '../budget';
import { NONE } from '../netlist/circuit';
import { MinimumQueue } from './minimum-queue';

export interface Offers {
  /**
   * Names a column that the row may take. The answer is false once no column of this cost or more
   * can matter, so a row that goes through its columns by rising cost may stop there.
   */
  offer(column: number, cost: number): boolean;
}

/** Costs are asked for as they are needed, and need never be held as a matrix. */
export interface AssignmentProblem {
  readonly rowCount: number;
  readonly columnCount: number;
  offerColumns(row: number, offers: Offers): void;
}

/** `costs` holds the matrix row by row. */
export function denseProblem(costs: Float64Array, columnCount: number): AssignmentProblem {
  return {
    rowCount: columnCount === 0 ? 0 : costs.length / columnCount,
    columnCount,
    offerColumns(row, offers) {
      const first = row * columnCount;
      for (let column = 0; column < columnCount; column++) {
        offers.offer(column, costs[first + column]);
      }
    },
  };
}

/**
 * A column of its own for each row, at the least total cost, by shortest augmenting paths (Jonker
 * and Volgenant). Undefined if there is no such assignment, or if the budget, which counts offers,
 * is spent first.
 */
export function assignExactly(problem: AssignmentProblem, budget: Budget): Int32Array | undefined {
  const solver = new Solver(problem);
  for (let row = 0; row < problem.rowCount; row++) {
    if (!solver.addRow(row, budget)) return undefined;
  }
  return solver.columnOfRow;
}

class Solver implements Offers {
  readonly columnOfRow: Int32Array;
  private readonly rowOfColumn: Int32Array;
  private readonly paidCosts: Float64Array;
  /** Each row holds its cheapest column by cost plus price. A free column has the price 0. */
  private readonly prices: Float64Array;

  /** For each column: the shortest path to it so far, and that path's last row and cost. */
  private readonly distances: Float64Array;
  private readonly lastRows: Int32Array;
  private readonly lastCosts: Float64Array;
  private readonly isSettled: Uint8Array;
  private readonly reached: number[] = [];
  private readonly queue = new MinimumQueue();
  private nearestFree = NONE;
  private freeDistance = Infinity;
  private row = NONE;
  private rowDistance = 0;
  private offerCount = 0;

  constructor(private readonly problem: AssignmentProblem) {
    const { rowCount, columnCount } = problem;
    this.columnOfRow = new Int32Array(rowCount).fill(NONE);
    this.paidCosts = new Float64Array(rowCount);
    this.rowOfColumn = new Int32Array(columnCount).fill(NONE);
    this.prices = new Float64Array(columnCount);
    this.distances = new Float64Array(columnCount).fill(Infinity);
    this.lastRows = new Int32Array(columnCount);
    this.lastCosts = new Float64Array(columnCount);
    this.isSettled = new Uint8Array(columnCount);
  }

  addRow(row: number, budget: Budget): boolean {
    const { queue, distances, isSettled } = this;
    this.nearestFree = NONE;
    this.freeDistance = Infinity;
    this.offerCount = 0;
    this.scan(row, 0);
    while (queue.leastKey < this.freeDistance) {
      const column = queue.pop();
      if (isSettled[column] === 1) continue;
      isSettled[column] = 1;
      const holder = this.rowOfColumn[column];
      this.scan(holder, distances[column] - this.paidCosts[holder] - this.prices[column]);
    }
    if (!budget.spend(this.offerCount) || this.nearestFree === NONE) return false;
    this.augment();
    this.raisePrices();
    return true;
  }

  offer(column: number, cost: number): boolean {
    this.offerCount++;
    const bound = this.rowDistance + cost;
    if (bound >= this.freeDistance) return false;
    const distance = bound + this.prices[column];
    if (distance >= this.distances[column] || this.isSettled[column] === 1) return true;
    if (this.distances[column] === Infinity) this.reached.push(column);
    this.distances[column] = distance;
    this.lastRows[column] = this.row;
    this.lastCosts[column] = cost;
    if (this.rowOfColumn[column] !== NONE) {
      if (distance < this.freeDistance) this.queue.push(column, distance);
      return true;
    }
    this.nearestFree = column;
    this.freeDistance = distance;
    return false;
  }

  private scan(row: number, distance: number): void {
    this.row = row;
    this.rowDistance = distance;
    this.problem.offerColumns(row, this);
  }

  private augment(): void {
    for (let column = this.nearestFree; column !== NONE;) {
      const row = this.lastRows[column];
      const released = this.columnOfRow[row];
      this.columnOfRow[row] = column;
      this.rowOfColumn[column] = row;
      this.paidCosts[row] = this.lastCosts[column];
      column = released;
    }
  }

  /** Also forgets the search. */
  private raisePrices(): void {
    const { reached, distances, isSettled, prices } = this;
    for (const column of reached) {
      if (isSettled[column] === 1) prices[column] += this.freeDistance - distances[column];
      isSettled[column] = 0;
      distances[column] = Infinity;
    }
    reached.length = 0;
    this.queue.clear();
  }
}
