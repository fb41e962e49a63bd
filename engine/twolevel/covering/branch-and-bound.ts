import type { Budget } from '../../budget';
import { cyclicCore } from './cyclic-core';
import { heuristicCovering } from './heuristic';
import { type LowerBound, lowerBound, rulesOut } from './lower-bound';
import { type CoveringTable, Decisions, entriesOf, lengthOf } from './table';

export interface Covering {
  /** By their names. */
  readonly columns: readonly number[];
  readonly cost: number;
}

/** Subgradient steps for a table's first bound, and for each later one, which starts from good prices. */
const FIRST_STEPS = 1000;
const LATER_STEPS = 40;
/** Steps of local search for each row of a block, to find a first cover. */
const SEARCH_STEPS = 100;

/**
 * The cheapest cover of a table in which each row has a column. If the budget is spent it is only
 * the best that was found.
 */
export function exactCovering(table: CoveringTable, budget: Budget): number[] {
  const reduced = cyclicCore(table, budget);
  if (reduced === undefined) throw new RangeError('A row of the table has no column.');
  const blocks = blocksOf(reduced.core, budget);
  const guesses = blocks.map((block) => heuristicCovering(block, budget, SEARCH_STEPS));
  const chosen = blocks.flatMap((block, index) => {
    const limit = guesses[index].reduce((sum, column) => sum + block.costs[column], 0);
    const better = cheapestBelow(block, limit, FIRST_STEPS, budget);
    return better?.columns ?? guesses[index].map((column) => block.names[column]);
  });
  return [...reduced.taken, ...chosen];
}

/** Each round takes a column and recurses, and then goes on without that column. */
function cheapestBelow(
  whole: CoveringTable,
  limit: number,
  firstSteps: number,
  budget: Budget,
): Covering | undefined {
  let best: Covering | undefined;
  let path: Covering = { columns: [], cost: 0 };
  for (let table = whole, steps = firstSteps; !budget.exhausted; steps = LATER_STEPS) {
    const reduced = cyclicCore(table, budget);
    if (reduced === undefined) break;
    const { core } = reduced;
    path = join(path, { columns: reduced.taken, cost: reduced.cost });
    const room = (best?.cost ?? limit) - path.cost;
    if (room <= 0) break;
    if (core.rows.count === 0) return path;
    const bound = lowerBound(core, room, steps, budget);
    if (rulesOut(bound.value, room)) break;
    const decisions = decideByReducedCost(core, bound, room);
    if (decisions.isEmpty) {
      const blocks = blocksOf(core, budget);
      if (blocks.length > 1) {
        const rest = cheapestOfBlocks(blocks, room, budget);
        return rest === undefined ? best : join(path, rest);
      }
      const column = branchingColumn(core, bound);
      const rest = cheapestWith(core, column, room, budget);
      if (rest !== undefined) best = join(path, rest);
      decisions.dropColumn(column);
    }
    path = join(path, { columns: decisions.taken, cost: decisions.cost });
    table = decisions.remainder();
  }
  return best;
}

function cheapestWith(
  table: CoveringTable,
  column: number,
  limit: number,
  budget: Budget,
): Covering | undefined {
  const decisions = new Decisions(table);
  decisions.take(column);
  const rest = cheapestBelow(decisions.remainder(), limit - decisions.cost, LATER_STEPS, budget);
  return rest && join({ columns: decisions.taken, cost: decisions.cost }, rest);
}

/** Each block may spend what the bounds of the others leave. */
function cheapestOfBlocks(
  blocks: readonly CoveringTable[],
  limit: number,
  budget: Budget,
): Covering | undefined {
  const floors = blocks.map((block) => Math.floor(lowerBound(block, limit, 0, budget).value));
  let reserved = floors.reduce((sum, floor) => sum + floor, 0);
  let all: Covering = { columns: [], cost: 0 };
  for (const [index, block] of blocks.entries()) {
    reserved -= floors[index];
    const found = cheapestBelow(block, limit - all.cost - reserved, LATER_STEPS, budget);
    if (found === undefined) return undefined;
    all = join(all, found);
  }
  return all;
}

const join = (first: Covering, second: Covering): Covering => ({
  columns: first.columns.concat(second.columns),
  cost: first.cost + second.cost,
});

/** Settles each column for which the other choice would lift the bound to the limit. */
function decideByReducedCost(table: CoveringTable, bound: LowerBound, limit: number): Decisions {
  const decisions = new Decisions(table);
  bound.reducedCosts.forEach((cost, column) => {
    if (!rulesOut(bound.value + Math.abs(cost), limit)) return;
    if (cost > 0) decisions.dropColumn(column);
    else decisions.take(column);
  });
  return decisions;
}

/** The most promising column of the row with the highest price for each of its columns. */
function branchingColumn({ rows, prices }: CoveringTable, { reducedCosts }: LowerBound): number {
  const urgency = (row: number): number => (prices[row] + 0.01) / lengthOf(rows, row);
  let hardest = 0;
  for (let row = 1; row < rows.count; row++) if (urgency(row) > urgency(hardest)) hardest = row;
  return entriesOf(rows, hardest).reduce((best, column) =>
    reducedCosts[column] < reducedCosts[best] ? column : best,
  );
}

/** The parts of a table that share no column, the smallest first. */
function blocksOf(table: CoveringTable, budget: Budget): CoveringTable[] {
  const { rows, columns } = table;
  const isRowReached = new Uint8Array(rows.count);
  const isColumnReached = new Uint8Array(columns.count);
  const blocks: number[][] = [];
  budget.spend(4 * rows.entries.length);
  for (let first = 0; first < rows.count; first++) {
    if (isRowReached[first]) continue;
    isRowReached[first] = 1;
    const block = [first];
    for (const row of block) {
      for (const column of entriesOf(rows, row)) {
        if (isColumnReached[column]) continue;
        isColumnReached[column] = 1;
        for (const other of entriesOf(columns, column)) {
          if (!isRowReached[other]) block.push(other);
          isRowReached[other] = 1;
        }
      }
    }
    blocks.push(block);
  }
  if (blocks.length === 1) return [table];
  blocks.sort((first, second) => first.length - second.length);
  return blocks.map((block) => {
    budget.spend(rows.count + columns.count);
    const decisions = new Decisions(table);
    decisions.goneRows.fill(1);
    for (const row of block) decisions.goneRows[row] = 0;
    return decisions.remainder();
  });
}
