import { factorFormula } from '../../engine/algebra/factor-formula';
import { fanoutFreeForm } from '../../engine/algebra/fanout-free';
import { coverToRows, formulaOfCover, formulaOfLiteral } from '../../engine/boolean/cover';
import { type Formula, variable } from '../../engine/boolean/formula';
import { type Properties, propertiesOf } from '../../engine/boolean/properties';
import { Budget } from '../../engine/budget';
import { factoredForm } from '../../language/refactorings/factored-form';
import type { FunctionProperties } from '../../protocol/explanation';
import { type Explained, printCube } from './explained';
import { type Block, excerptOf, listOf, rowOf, type Section } from './layout';

const PROPERTIES_WORK = 400_000;
const FANOUT_FREE_WORK = 2_000_000;
const DIFFERENCE_FACTORING_WORK = 100_000;
const UNKNOWN = 'not found within the budget';

/** Its diagram is smaller in the order of the factored form. */
const compactOf = ({ formula }: Explained): Formula => factoredForm(formula) ?? formula;

const findProperties = (explained: Explained): Properties | undefined =>
  propertiesOf(compactOf(explained), explained.atoms.length, new Budget(PROPERTIES_WORK));

const findFanoutFree = (explained: Explained): Formula | false | undefined =>
  fanoutFreeForm(compactOf(explained), new Budget(FANOUT_FREE_WORK));

/** For programs. What the budget did not reach is `null`. */
export function propertyFields(explained: Explained): FunctionProperties {
  const names = explained.atoms.map(({ text }) => text);
  const found = findProperties(explained);
  const form = findFanoutFree(explained);
  return {
    variables: names.map((variable, index) => {
      const difference = found?.differences[index];
      return {
        variable,
        unateness: found?.unateness[index] ?? null,
        difference: difference === undefined ? null : coverToRows(difference),
      };
    }),
    symmetries:
      found?.symmetries?.map((set) =>
        set.map((literal) => ({ variable: names[literal >> 1], inverted: (literal & 1) === 1 })),
      ) ?? null,
    fanoutFree: form === undefined ? null : form !== false,
  };
}

export function propertySection(explained: Explained, most: number): Section {
  const found = findProperties(explained);
  const blocks =
    found === undefined
      ? [`Unateness, Boolean differences and symmetries: ${UNKNOWN}`]
      : [variableTable(explained, found, most), symmetryNote(explained, found, most)];
  return { title: 'Properties', blocks: [...blocks, ...fanoutFreeBlocks(explained)] };
}

const unatenessWords = {
  positive: 'positive unate',
  negative: 'negative unate',
  binate: 'binate',
  independent: 'has no effect',
};

function variableTable(explained: Explained, found: Properties, most: number): Block {
  const budget = new Budget(DIFFERENCE_FACTORING_WORK);
  const rows = excerptOf(found.differences, most, (difference, index) =>
    rowOf(
      explained.print(variable(index)),
      unatenessWords[found.unateness[index]],
      difference === undefined
        ? `(${UNKNOWN})`
        : printCube(explained, factorFormula(formulaOfCover(difference), budget)),
    ),
  );
  return { headings: ['Variable', 'Unateness', 'Boolean difference'], rows, plainColumns: [1] };
}

function symmetryNote({ print }: Explained, { symmetries }: Properties, most: number): string {
  if (symmetries === undefined) return `Symmetries: ${UNKNOWN}`;
  if (symmetries.length === 0) return 'No two variables are symmetric';
  const sets = excerptOf(symmetries, most, (set) => {
    return `{${listOf(excerptOf(set, most, (literal) => print(formulaOfLiteral(literal))))}}`;
  });
  return `Symmetric in ${listOf(sets)}`;
}

function fanoutFreeBlocks(explained: Explained): Block[] {
  const form = findFanoutFree(explained);
  if (form === undefined) return [`Whether it is fanout-free: ${UNKNOWN}`];
  if (form === false) return ['Not fanout-free: with AND, OR and NOT, some variable must repeat'];
  return ['Fanout-free: each variable is needed at most once', { code: explained.print(form) }];
}
