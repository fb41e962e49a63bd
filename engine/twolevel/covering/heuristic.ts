import type { Budget } from '../../budget';
import { cyclicCore } from './cyclic-core';
import { type CoveringTable, entriesOf, withUnitCosts } from './table';

/**
 * Few columns that cover a table, by their numbers; costs only break ties. The cyclic core is
 * covered greedily, and improved by local search for some steps for each of its rows.
 */
export function heuristicCovering(
  table: CoveringTable,
  budget: Budget,
  stepsPerRow: number = 4,
): number[] {
  const names = table.names.map((_, column) => column);
  const reduced = cyclicCore(withUnitCosts({ ...table, names }), budget);
  if (reduced === undefined) throw new RangeError('A row of the table has no column.');
  const { core, taken } = reduced;
  const found = new RowWeighting(core, budget).search(stepsPerRow * core.rows.count);
  return cheapen(table, [...taken, ...found.map((column) => core.names[column])]);
}

/** Drops each column that no row depends on, and swaps the others for cheaper ones that do as well. */
export function cheapen({ rows, columns, costs }: CoveringTable, chosen: number[]): number[] {
  const counts = new Int32Array(rows.count);
  for (const column of chosen) for (const row of entriesOf(columns, column)) counts[row]++;
  return chosen.flatMap((column) => {
    const own = entriesOf(columns, column).filter((row) => --counts[row] === 0);
    if (own.length === 0) return [];
    let best = column;
    for (const other of entriesOf(rows, own[0])) {
      if (costs[other] >= costs[best]) continue;
      const regained = entriesOf(columns, other).filter((row) => counts[row] === 0);
      if (regained.length === own.length) best = other;
    }
    for (const row of entriesOf(columns, best)) counts[row]++;
    return [best];
  });
}

/**
 * Local search with one column fewer than the best cover so far, in which a row gains weight for as
 * long as it is uncovered (Gao, Yao, Weise and Li).
 */
class RowWeighting {
  private readonly chosen: number[] = [];
  private readonly uncovered: number[] = [];
  /** For each uncovered row, its place in `uncovered`. */
  private readonly places: Int32Array;
  private readonly weights: Float64Array;
  /** For each row, how many chosen columns it has, and their exclusive or, which names a sole one. */
  private readonly counts: Int32Array;
  private readonly owners: Int32Array;
  /** The weight that would be covered by choosing a column, or uncovered by dropping a chosen one. */
  private readonly stakes: Float64Array;
  private readonly lastMoved: Int32Array;
  private moves = 0;

  constructor(
    private readonly table: CoveringTable,
    private readonly budget: Budget,
  ) {
    const { rows, columns } = table;
    this.places = new Int32Array(rows.count);
    this.weights = new Float64Array(rows.count).fill(1);
    this.counts = new Int32Array(rows.count);
    this.owners = new Int32Array(rows.count);
    this.stakes = new Float64Array(columns.count);
    this.lastMoved = new Int32Array(columns.count);
    for (let row = 0; row < rows.count; row++) this.uncover(row);
  }

  search(steps: number): number[] {
    const { chosen, uncovered } = this;
    while (uncovered.length > 0) this.choose(this.bestColumnOf(uncovered[0]));
    let best = chosen.slice();
    for (let step = 0; step < steps && this.budget.spend(chosen.length); step++) {
      while (uncovered.length === 0 && chosen.length > 0) {
        best = chosen.slice();
        this.dropCheapest(chosen.length);
      }
      if (chosen.length === 0) break;
      this.dropCheapest(Math.max(1, chosen.length - 1));
      // A scrambled step number picks the row, so that the search repeats and yet does not cycle.
      const pick = (Math.imul(step, 0x9e3779b1) >>> 8) % Math.max(1, uncovered.length);
      if (uncovered.length > 0) this.choose(this.bestColumnOf(uncovered[pick]));
      for (const row of uncovered) {
        this.weights[row]++;
        this.addStakes(row, 1);
      }
    }
    return uncovered.length === 0 ? chosen : best;
  }

  /** Not the one just dropped, if there is another. Of equals, the one that has rested longest. */
  private bestColumnOf(row: number): number {
    const { stakes, lastMoved } = this;
    const { starts, entries } = this.table.rows;
    let best = -1;
    for (let at = starts[row]; at < starts[row + 1]; at++) {
      const column = entries[at];
      if (lastMoved[column] === this.moves && this.moves > 0) continue;
      const gain = best < 0 ? 1 : stakes[column] - stakes[best];
      if (gain > 0 || (gain === 0 && lastMoved[column] < lastMoved[best])) best = column;
    }
    return best < 0 ? entries[starts[row]] : best;
  }

  private choose(column: number): void {
    const { counts, owners, weights, stakes, uncovered, places } = this;
    const { starts, entries } = this.table.columns;
    const stake = stakes[column];
    for (let at = starts[column]; at < starts[column + 1]; at++) {
      const row = entries[at];
      if (counts[row] === 1) stakes[owners[row]] -= weights[row];
      owners[row] ^= column;
      if (counts[row]++ > 0) continue;
      this.addStakes(row, -weights[row]);
      const last = uncovered[uncovered.length - 1];
      uncovered[(places[last] = places[row])] = last;
      uncovered.pop();
    }
    stakes[column] = stake;
    this.chosen.push(column);
    this.lastMoved[column] = ++this.moves;
  }

  /** Among the `among` that were chosen first. */
  private dropCheapest(among: number): void {
    const { chosen, counts, owners, weights, stakes } = this;
    const { starts, entries } = this.table.columns;
    let cheapest = 0;
    for (let index = 1; index < among; index++) {
      if (stakes[chosen[index]] < stakes[chosen[cheapest]]) cheapest = index;
    }
    const [column] = chosen.splice(cheapest, 1);
    stakes[column] = 0;
    for (let at = starts[column]; at < starts[column + 1]; at++) {
      const row = entries[at];
      owners[row] ^= column;
      if (--counts[row] === 0) this.uncover(row);
      else if (counts[row] === 1) stakes[owners[row]] += weights[row];
    }
    this.lastMoved[column] = ++this.moves;
  }

  private uncover(row: number): void {
    this.places[row] = this.uncovered.push(row) - 1;
    this.addStakes(row, this.weights[row]);
  }

  private addStakes(row: number, change: number): void {
    const { starts, entries } = this.table.rows;
    for (let at = starts[row]; at < starts[row + 1]; at++) this.stakes[entries[at]] += change;
    this.budget.spend(starts[row + 1] - starts[row]);
  }
}
