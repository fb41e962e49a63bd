import { and, type Formula, not, or } from '../../engine/boolean/formula';
import { tableOfFormula, type TruthTable } from '../../engine/boolean/truth-table';
import type { Atom, LogicSite } from '../../language/logic-site';
import { printFormula } from '../../language/notation';

/** A Boolean function to explain: an expression of a file, a next state, or a student's. */
export interface Explained {
  readonly formula: Formula;
  readonly atoms: readonly Atom[];
  /** Where its value does not matter. */
  readonly dontCares?: Formula;
  /** In its author's notation, over its own atoms unless others are given. */
  print(formula: Formula, atoms?: readonly Atom[]): string;
}

export function explainedSite(
  site: Pick<LogicSite, 'formula' | 'atoms' | 'notation'>,
  dontCares?: Formula,
): Explained {
  const print = (formula: Formula, atoms: readonly Atom[] = site.atoms): string =>
    printFormula(formula, atoms, site.notation);
  return { formula: site.formula, atoms: site.atoms, dontCares, print };
}

/** The empty cube is the 1 of algebra, which is not a piece of the file's language. */
export function printCube({ print }: Explained, cube: Formula): string {
  return cube.kind === 'constant' ? String(Number(cube.value)) : print(cube);
}

/** Where it must be 1, and where it may be. */
export function boundsOf({ formula, atoms, dontCares }: Explained): [TruthTable, TruthTable] {
  const free = dontCares ?? or([]);
  return [
    tableOfFormula(and([formula, not(free)]), atoms.length),
    tableOfFormula(or([formula, free]), atoms.length),
  ];
}
