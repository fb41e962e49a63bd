import type { Budget } from '../../budget';
import { type CoveringTable, Decisions, lengthOf, type Lines } from './table';

export interface CyclicCore {
  readonly core: CoveringTable;
  /** The columns taken on the way, by their names, and what they cost. */
  readonly taken: number[];
  readonly cost: number;
}

/**
 * Takes the essential columns and drops dominated rows and columns until none is left, or the
 * budget is spent. Undefined if a row has no column.
 */
export function cyclicCore(table: CoveringTable, budget: Budget): CyclicCore | undefined {
  const taken: number[] = [];
  let cost = 0;
  for (let core = table; ;) {
    const { rows } = core;
    const decisions = new Decisions(core);
    for (let row = 0; row < rows.count; row++) {
      if (lengthOf(rows, row) === 0) return undefined;
      if (lengthOf(rows, row) === 1) decisions.take(rows.entries[rows.starts[row]]);
    }
    const isAffordable = budget.spend(256 + 4 * rows.entries.length);
    if (decisions.isEmpty && isAffordable) dropDominated(core, decisions, budget);
    if (decisions.isEmpty) return { core, taken, cost };
    for (const name of decisions.taken) taken.push(name);
    cost += decisions.cost;
    core = decisions.remainder();
    if (!isAffordable) return { core, taken, cost };
  }
}

/** A row with all the columns of another is covered with it; a column inside one that costs no more is never needed. */
function dropDominated(table: CoveringTable, decisions: Decisions, budget: Budget): void {
  const { rows, columns, costs } = table;
  const { goneRows, goneColumns } = decisions;
  forEachInclusion(rows, columns, goneRows, budget, (_, larger) => decisions.dropRow(larger));
  forEachInclusion(columns, rows, goneColumns, budget, (smaller, larger) => {
    if (costs[larger] <= costs[smaller]) decisions.dropColumn(smaller);
  });
}

/** Visits the pairs of lines, neither of them gone, of which one has all the entries of the other. */
function forEachInclusion(
  lines: Lines,
  crossing: Lines,
  gone: Uint8Array,
  budget: Budget,
  visit: (smaller: number, larger: number) => void,
): void {
  const { starts, entries, count } = lines;
  const signatures = new Int32Array(count);
  for (let line = 0; line < count; line++) {
    for (let at = starts[line]; at < starts[line + 1]; at++) signatures[line] |= 1 << entries[at];
  }
  for (let line = count - 1; line >= 0 && !budget.exhausted; line--) {
    if (gone[line] || lengthOf(lines, line) === 0) continue;
    let rarest = entries[starts[line]];
    for (let at = starts[line]; at < starts[line + 1]; at++) {
      if (lengthOf(crossing, entries[at]) < lengthOf(crossing, rarest)) rarest = entries[at];
    }
    let work = lengthOf(crossing, rarest);
    for (let at = crossing.starts[rarest]; at < crossing.starts[rarest + 1] && !gone[line]; at++) {
      const other = crossing.entries[at];
      if (other === line || gone[other] || signatures[line] & ~signatures[other]) continue;
      work += lengthOf(lines, line) >> 2;
      if (isIncluded(lines, line, other)) visit(line, other);
    }
    budget.spend(work);
  }
}

function isIncluded({ starts, entries }: Lines, line: number, other: number): boolean {
  const [end, otherEnd] = [starts[line + 1], starts[other + 1]];
  let at = starts[line];
  for (let otherAt = starts[other]; at < end && end - at <= otherEnd - otherAt; otherAt++) {
    if (entries[otherAt] > entries[at]) return false;
    if (entries[otherAt] === entries[at]) at++;
  }
  return at === end;
}
