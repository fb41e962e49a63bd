import type { Budget } from '../../budget';

/** The rows or the columns of a sparse matrix. Line `i` is `entries` from `starts[i]` to `starts[i + 1]`, ascending. */
export interface Lines {
  readonly count: number;
  readonly starts: Int32Array;
  readonly entries: Int32Array;
}

/** A unate covering problem: choose columns so that each row has one of them. */
export interface CoveringTable {
  readonly rows: Lines;
  readonly columns: Lines;
  readonly costs: Int32Array;
  /** For each column, its number in the table that this one is a part of. */
  readonly names: Int32Array;
  /** For each row, its Lagrange multiplier so far. A part of the table starts from these. */
  readonly prices: Float64Array;
}

export const lengthOf = ({ starts }: Lines, line: number): number =>
  starts[line + 1] - starts[line];

export const entriesOf = ({ starts, entries }: Lines, line: number): Int32Array =>
  entries.subarray(starts[line], starts[line + 1]);

/** Work charged for each entry that is stored, so that a budget bounds memory too. */
const WORK_PER_ENTRY = 16;

/** Gathers the rows of a table, each once. */
export class RowCollector {
  private readonly starts = [0];
  private readonly entries: number[] = [];
  private readonly rowsByHash = new Map<number, number>();

  constructor(private readonly budget: Budget) {}

  add(columns: readonly number[]): void {
    const { starts, entries } = this;
    const sorted = Int32Array.from(columns).sort();
    const hash =
      sorted.reduce((mixed, column) => Math.imul(mixed, 0x9e3779b1) + column + 1, 0) >> 1;
    const twin = this.rowsByHash.get(hash);
    this.budget.spend(16 + 4 * sorted.length);
    const isKnown =
      twin !== undefined &&
      starts[twin + 1] - starts[twin] === sorted.length &&
      sorted.every((column, index) => entries[starts[twin] + index] === column);
    if (isKnown) return;
    this.budget.spend(WORK_PER_ENTRY * sorted.length);
    this.rowsByHash.set(hash, starts.length - 1);
    for (const column of sorted) entries.push(column);
    starts.push(entries.length);
  }

  finish(costs: Int32Array): CoveringTable {
    const count = this.starts.length - 1;
    const starts = Int32Array.from(this.starts);
    const rows = { count, starts, entries: Int32Array.from(this.entries) };
    const names = costs.map((_, column) => column);
    const columns = transpose(rows, costs.length);
    return { rows, columns, costs, names, prices: new Float64Array(count) };
  }
}

function transpose(lines: Lines, count: number): Lines {
  const starts = new Int32Array(count + 2);
  for (const entry of lines.entries) starts[entry + 2]++;
  for (let line = 2; line < starts.length; line++) starts[line] += starts[line - 1];
  const entries = new Int32Array(lines.entries.length);
  for (let line = 0; line < lines.count; line++) {
    for (let at = lines.starts[line]; at < lines.starts[line + 1]; at++) {
      entries[starts[lines.entries[at] + 1]++] = line;
    }
  }
  return { count, starts, entries };
}

/** Columns that are taken or ruled out, and rows that need no more care. */
export class Decisions {
  readonly goneRows: Uint8Array;
  readonly goneColumns: Uint8Array;
  /** By their names. */
  readonly taken: number[] = [];
  cost = 0;
  isEmpty = true;

  constructor(private readonly table: CoveringTable) {
    this.goneRows = new Uint8Array(table.rows.count);
    this.goneColumns = new Uint8Array(table.columns.count);
  }

  take(column: number): void {
    if (this.goneColumns[column]) return;
    this.dropColumn(column);
    this.taken.push(this.table.names[column]);
    this.cost += this.table.costs[column];
    for (const row of entriesOf(this.table.columns, column)) this.goneRows[row] = 1;
  }

  dropColumn(column: number): void {
    this.goneColumns[column] = 1;
    this.isEmpty = false;
  }

  dropRow(row: number): void {
    this.goneRows[row] = 1;
    this.isEmpty = false;
  }

  /** What is left of the table, without the columns that cover nothing any more. */
  remainder(): CoveringTable {
    const { rows, costs, names, prices } = this.table;
    const starts = [0];
    const entries = new Int32Array(rows.entries.length);
    const numbers = new Int32Array(costs.length).fill(-1);
    let size = 0;
    for (let row = 0; row < rows.count; row++) {
      if (this.goneRows[row]) continue;
      for (let at = rows.starts[row]; at < rows.starts[row + 1]; at++) {
        const column = rows.entries[at];
        if (!this.goneColumns[column]) numbers[(entries[size++] = column)] = 0;
      }
      starts.push(size);
    }
    let columnCount = 0;
    for (let column = 0; column < numbers.length; column++) {
      if (numbers[column] === 0) numbers[column] = columnCount++;
    }
    for (let at = 0; at < size; at++) entries[at] = numbers[entries[at]];
    const left = {
      count: starts.length - 1,
      starts: Int32Array.from(starts),
      entries: entries.subarray(0, size),
    };
    return {
      rows: left,
      columns: transpose(left, columnCount),
      costs: costs.filter((_, column) => numbers[column] >= 0),
      names: names.filter((_, column) => numbers[column] >= 0),
      prices: prices.filter((_, row) => !this.goneRows[row]),
    };
  }
}

export const withUnitCosts = (table: CoveringTable): CoveringTable => ({
  ...table,
  costs: table.costs.map(() => 1),
});
