/** Pads rows into columns. `alignment` has an `l` or an `r` for each column. */
export function table(alignment: string, rows: readonly (readonly string[])[]): string[] {
  const widths = [...alignment].map((_, column) =>
    rows.reduce((widest, row) => Math.max(widest, row[column].length), 0),
  );
  const pad = (text: string, column: number): string =>
    alignment[column] === 'r' ? text.padStart(widths[column]) : text.padEnd(widths[column]);
  return rows.map((row) => row.map(pad).join('  ').trimEnd());
}
