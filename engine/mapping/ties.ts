import { evaluate } from '../boolean/formula';
import type { Library, LibraryCell } from '../library/library';

/** A cell without inputs, and its output that gives some constant. */
export interface Tie {
  readonly cell: number;
  readonly area: number;
  readonly output: number;
}

/** Many libraries give both constants from one cell. */
export const MOST_TIE_OUTPUTS = 2;

/** The smallest for 0, and the smallest for 1. */
export function tiesOf({ cells }: Library): (Tie | undefined)[] {
  const ties: (Tie | undefined)[] = [undefined, undefined];
  for (const [index, cell] of cells.entries()) {
    if (cell.dontUse || !isTie(cell)) continue;
    for (const [output, value] of constantsOf(cell).entries()) {
      if (cell.area < (ties[value]?.area ?? Infinity)) {
        ties[value] = { cell: index, area: cell.area, output };
      }
    }
  }
  return ties;
}

export function isTie({ inputs, outputs }: LibraryCell): boolean {
  const drivesAlways = outputs.every(({ enable }) => enable === undefined);
  return inputs.length === 0 && outputs.length <= MOST_TIE_OUTPUTS && drivesAlways;
}

/** The 0 or 1 at each output of a tie cell. */
export function constantsOf({ outputs }: LibraryCell): number[] {
  return outputs.map(({ formula }) => Number(evaluate(formula, () => false)));
}
