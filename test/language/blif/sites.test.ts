import fc from 'fast-check';
import { expect, test } from 'vitest';
import { multiplyOut } from '../../../engine/boolean/multiply-out';
import { factorCover } from '../../../engine/algebra/factor';
import { countLiterals, dual, evaluate } from '../../../engine/boolean/formula';
import { Budget } from '../../../engine/budget';
import { coverNetwork } from '../../../language/blif/cover-network';
import { printFormula } from '../../../language/notation';
import { forAll, randomFormula, randomRows, valuesOfFormula } from '../../engine/boolean/functions';
import { read, truthTables } from './reading';

const HEADING = '.model top\n.inputs a b c d e f g\n.outputs y\n';
const siteOf = (text: string) => read(text).module.statements[0].sites()[0];

/** The text after each way to factor its first cover, in the phase that the cover lists. */
function factoredTexts(text: string) {
  const site = siteOf(text);
  const isOffSet = read(text).module.netlist.nodes[0].complemented;
  const listed = isOffSet ? { kind: 'not', operand: site.formula } : site.formula;
  const factored = factorCover(multiplyOut(listed, site.atoms.length, new Budget()), new Budget());
  return site.rewrite(isOffSet ? dual(factored) : factored).map(({ edits, reread }) => {
    const count = site.atoms.length;
    expect(valuesOfFormula(reread, count)).toEqual(valuesOfFormula(site.formula, count));
    const [{ span, text: replacement }] = edits;
    return text.slice(0, span.start) + replacement + text.slice(span.end);
  });
}

const literalsIn = (text: string) =>
  read(text).module.statements.reduce(
    (sum, each) => sum + countLiterals(each.sites()[0].formula),
    0,
  );

test.each([
  ['.names a b c y\n10- 1\n--1 1', 'a & ~b | c'],
  ['.names a b c y\n10- 0\n--1 0', '~(a & ~b | c)'],
  ['.names a b a y\n1-- 1\n-10 1', 'a | b & ~a'],
  ['.names y', '0'],
])('%j reads as %s', (cover, expected) => {
  const { formula, atoms, notation } = siteOf(HEADING + cover);
  expect(printFormula(formula, atoms, notation)).toBe(expected);
});

test('a cover of 19 literals becomes covers of 9, or of 8 with an off-set', () => {
  const rows = ['1--1-1-', '1---11-', '-1-1-1-', '-1--11-', '--11-1-', '--1-11-', '------1'];
  const text = `${HEADING}.names a b c d e f g y\n${rows.map((row) => `${row} 1\n`).join('')}`;
  expect([text, ...factoredTexts(text)].map(literalsIn)).toEqual([19, 9, 8]);
});

test('keeps line ends, indentation, the comment and the .cname, and takes no name in use', () => {
  const lines = (...each: string[]) => HEADING + each.map((line) => `  ${line}\r\n`).join('');
  const after = ['.cname lut', '.conn a y_1'];
  const [text] = factoredTexts(lines('.names a b c d y # why', '111- 1', '11-1 1', ...after));
  expect(text).toBe(
    lines('.names c d y_2', '1- 1', '-1 1', '.names a b y_2 y # why', '111 1', ...after),
  );
});

test('offers nothing that would lose a comment or save no literal', () => {
  expect(factoredTexts(`${HEADING}.names a b c d y\n111- 1 # first\n11-1 1`)).toEqual([]);
  expect(factoredTexts(`${HEADING}.names a b c d y\n11-- 1\n--11 1`)).toEqual([]);
  expect(
    factoredTexts(`${HEADING}.names a b c d y\n11-- 1\n1-1- 1\n---1 1`).map(literalsIn),
  ).toEqual([]);
});

test('every rewrite keeps the function and has fewer literals', () => {
  let rewrites = 0;
  forAll(fc.tuple(randomRows(5), fc.constantFrom(0, 1)), ([rows, phase]) => {
    const text = `${HEADING}.names a b c d e y\n${rows.map((row) => `${row} ${phase}\n`).join('')}`;
    for (const rewritten of factoredTexts(text)) {
      rewrites++;
      expect(truthTables(read(rewritten).module.netlist)).toEqual(
        truthTables(read(text).module.netlist),
      );
      expect(literalsIn(rewritten)).toBeLessThan(rows.join('').replaceAll('-', '').length);
    }
  });
  expect(rewrites).toBeGreaterThan(100);
});

test.each(['on-set', 'off-set', 'mixed'])('%s covers spell any formula', (style) => {
  const inputs = ['a', 'b', 'c', 'd'];
  forAll(randomFormula(4), (formula) => {
    const covers = coverNetwork(formula, { inputs, output: 'y', isTaken: () => false, style });
    for (let minterm = 0; minterm < 16; minterm++) {
      const values = Object.fromEntries(inputs.map((name, bit) => [name, (minterm >> bit) & 1]));
      for (const cover of covers) {
        const holds = (row) => cover.inputs.every((name, at) => row[at] !== `${1 - values[name]}`);
        // As in a file, where a cover without rows cannot show that it lists the off-set.
        const complemented = cover.complemented && cover.rows.length > 0;
        values[cover.output] = Number(cover.rows.some(holds) !== complemented);
      }
      expect(values.y === 1).toBe(evaluate(formula, (bit) => ((minterm >> bit) & 1) === 1));
    }
  });
});
