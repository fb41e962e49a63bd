/** The parameters to vary, each with the values to try. */
export type Axes = ReadonlyMap<string, readonly string[]>;

/** Splits at the commas that lie outside strings and brackets: `8, {2'd1, 2'd0}` is two values. */
export function splitValues(text: string): string[] {
  const values = [''];
  let depth = 0;
  for (const [piece] of text.matchAll(/"(?:[^"\\]|\\.)*"|[^]/g)) {
    if ('([{'.includes(piece)) depth++;
    else if (')]}'.includes(piece)) depth = Math.max(0, depth - 1);
    if (piece === ',' && depth === 0) values.push('');
    else values[values.length - 1] += piece;
  }
  return values.map((value) => value.trim()).filter((value) => value !== '');
}

/** Every choice of one value for each parameter. The last changes fastest. */
export function combinationsOf(axes: Axes): Map<string, string>[] {
  let combinations = [new Map<string, string>()];
  for (const [name, values] of axes) {
    combinations = combinations.flatMap((earlier) =>
      values.map((value) => new Map(earlier).set(name, value)),
    );
  }
  return combinations;
}
