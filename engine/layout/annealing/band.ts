import type { Core } from '../problem';

/** The rows that one thread anneals. They run on from the top row to the bottom one. */
export interface Band {
  readonly firstRow: number;
  readonly rowCount: number;
}

export const wholeOf = ({ rows }: Core): Band => ({ firstRow: 0, rowCount: rows });

export const holds = ({ firstRow, rowCount }: Band, row: number, { rows }: Core): boolean =>
  (row - firstRow + rows) % rows < rowCount;

/** The row that is nearest to a height. */
export const rowAt = (y: number, { bottom, rowHeight, rows }: Core): number =>
  Math.max(0, Math.min(rows - 1, Math.floor((y - bottom) / rowHeight)));
