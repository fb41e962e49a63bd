type Rows = readonly (readonly string[])[];

/** Gives the cells of each column one width. `alignment` has an `l` or an `r` for each column. */
export function padded(alignment: string, rows: Rows): string[][] {
  const widths = [...alignment].map((_, column) =>
    rows.reduce((widest, row) => Math.max(widest, row[column].length), 0),
  );
  const pad = (text: string, column: number): string =>
    alignment[column] === 'r' ? text.padStart(widths[column]) : text.padEnd(widths[column]);
  return rows.map((row) => row.map(pad));
}

/** The lines of a table in plain text. */
export const table = (alignment: string, rows: Rows, gap: string = '  '): string[] =>
  padded(alignment, rows).map((row) => row.join(gap).trimEnd());
