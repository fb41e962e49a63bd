import { factorFormula } from '../../algebra/factor-formula';
import type { Formula } from '../../boolean/formula';
import { formulaKey } from '../../boolean/formula-key';
import { formulaWord, MOST_TABLE_VARIABLES, variableWord } from '../../boolean/truth-table';
import { Budget } from '../../budget';
import type { Library, LibraryCell } from '../../library/library';
import { type Aig, inputLiteral } from '../../netlist/aig';
import { AigBuilder } from '../../netlist/aig-builder';

/** Cells with the same pins and the same formula: as a rule, one gate in its drive strengths. */
export interface CellFamily {
  readonly inputCount: number;
  readonly formula: Formula;
  /** Smallest first. */
  readonly cells: readonly number[];
}

const FACTORING_WORK = 200_000;

/** Whether a cell is one Boolean function, of no more inputs than a truth table takes. */
export function isFunctionCell({ inputs, outputs, storage }: LibraryCell): boolean {
  return (
    storage === undefined &&
    inputs.length <= MOST_TABLE_VARIABLES &&
    outputs.length === 1 &&
    outputs[0].enable === undefined
  );
}

/** The families of the usable cells with `fewest` to `most` inputs, in the order of their smallest cells. */
export function cellFamilies({ cells }: Library, fewest: number, most: number): CellFamily[] {
  const families = new Map<string, CellFamily & { cells: number[] }>();
  const wanted = [...cells.keys()].filter((cell) => {
    const { length } = cells[cell].inputs;
    return (
      length >= fewest && length <= most && !cells[cell].dontUse && isFunctionCell(cells[cell])
    );
  });
  for (const cell of wanted.sort((first, second) => cells[first].area - cells[second].area)) {
    const { inputs, outputs } = cells[cell];
    const { formula } = outputs[0];
    const key = `${inputs.map(({ name }) => name).join(' ')} ${formulaKey(formula)}`;
    const family = families.get(key) ?? { inputCount: inputs.length, formula, cells: [] };
    family.cells.push(cell);
    families.set(key, family);
  }
  return [...families.values()];
}

/** For a formula of one variable. */
export const isInversion = (formula: Formula): boolean =>
  formulaWord(formula, 0) === ~variableWord(0, 0);

/** Libraries often spell a function as a sum of products, which hides its gates. */
export const factored = (formula: Formula): Formula =>
  factorFormula(formula, new Budget(FACTORING_WORK));

/** A formula as a graph with one output. */
export function structureOf(formula: Formula, inputCount: number): Aig {
  const builder = new AigBuilder(inputCount);
  const inputs = Array.from({ length: inputCount }, (_, input) => inputLiteral(input));
  return builder.finish([builder.formula(formula, inputs)]).aig;
}
