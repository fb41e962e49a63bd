import { rowAt } from '../positions';
import { copyOf, type Core, type Placement, type PlacementProblem } from '../problem';

/** The rows that one thread anneals. They run on from the top row to the bottom one. */
export interface Band {
  readonly firstRow: number;
  readonly rowCount: number;
}

export const wholeOf = ({ rows }: Core): Band => ({ firstRow: 0, rowCount: rows });

export const holds = ({ firstRow, rowCount }: Band, row: number, { rows }: Core): boolean =>
  (row - firstRow + rows) % rows < rowCount;

/**
 * Divides the rows into bands with about as many cells each, from `firstRow` up. There are fewer
 * than `count` where the cells lie in too few rows.
 */
export function bandsOf(
  { core, cellCount }: PlacementProblem,
  { y }: Placement,
  count: number,
  firstRow: number,
): Band[] {
  const cellsInRow = new Int32Array(core.rows);
  for (let cell = 0; cell < cellCount; cell++) cellsInRow[rowAt(y[cell], core)]++;
  const bands: Band[] = [];
  for (let begin = 0, end = 1, cells = 0; end <= core.rows; end++) {
    const added = cellsInRow[(firstRow + end - 1) % core.rows];
    cells += added;
    const isFull = cells + added / 2 >= ((bands.length + 1) * cellCount) / count;
    if (end < core.rows && !(isFull && bands.length < count - 1)) continue;
    bands.push({ firstRow: (firstRow + begin) % core.rows, rowCount: end - begin });
    begin = end;
  }
  return bands;
}

/** Takes each object from the result of the band that it lay in or beside. */
export function mergeBands(
  { core }: PlacementProblem,
  before: Placement,
  bands: readonly Band[],
  results: readonly Placement[],
): Placement {
  const resultOfRow = Array.from(
    { length: core.rows },
    (_, row) => results[bands.findIndex((band) => holds(band, row, core))],
  );
  const merged = copyOf(before);
  for (let object = 0; object < before.y.length; object++) {
    const { x, y } = resultOfRow[rowAt(before.y[object], core)];
    merged.x[object] = x[object];
    merged.y[object] = y[object];
  }
  return merged;
}
