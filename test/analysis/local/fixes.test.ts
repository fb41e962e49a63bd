import fc from 'fast-check';
import { expect, test } from 'vitest';
import { factorableFindings } from '../../../analysis/local/factorable';
import { fixAll } from '../../../analysis/fixes/fix-all';
import { localSource, provedFix } from '../../../analysis/local/fixes';
import { literalsOf } from '../../../analysis/local/literals';
import { and, countLiterals, evaluate, or, variable } from '../../../engine/boolean/formula';
import { factor } from '../../../language/refactorings/factor';
import { minterms, randomRows, valuesOfRows } from '../../engine/boolean/functions';
import { coverModel, nineteenLiterals, openMarked } from './marked-text';

const open = (text) => openMarked('m.blif', text);

test('19 literals factor to 7 and 2 new signals, and a hint says so', () => {
  const { module } = open(nineteenLiterals);
  expect(literalsOf(module.statements[0])).toEqual({ written: 19, factored: 7 });
  expect(factorableFindings(module)).toMatchObject([
    { code: 'factorable', message: 'Factoring takes this from 19 literals to 9' },
  ]);
});

test('there is no hint where the new covers would be no smaller', () => {
  const { module } = open(coverModel('a b c d', ['11--', '1-1-', '---1']));
  expect(literalsOf(module.statements[0])).toEqual({ written: 5, factored: 4 });
  expect(factorableFindings(module)).toEqual([]);
});

test('a rewrite that is wrong or no shorter is passed over', () => {
  const [site] = open(coverModel('a b c', ['11-', '1-1'])).module.statements[0].sites();
  const [a, b, c] = [0, 1, 2].map(variable);
  const rewrite = (text, reread) => ({
    edits: [{ span: site.span, text }],
    reread,
    literals: countLiterals(reread),
  });
  const bad = [rewrite('wrong', and([a, b, c])), rewrite('no shorter', site.formula)];
  const good = rewrite('right', and([a, or([b, c])]));
  expect(provedFix(factor, { ...site, rewrite: () => bad })).toBeUndefined();
  expect(provedFix(factor, { ...site, rewrite: () => [...bad, good] }).edits).toBe(good.edits);
});

test('a rewrite that can be neither proved nor refuted is passed over', () => {
  const inputs = [...Array(60).keys()];
  const [site] = open(
    coverModel(inputs.map((input) => `i${input}`).join(' '), ['1'.repeat(60)]),
  ).module.statements[0].sites();
  // In this order of the variables, the pairs have no small BDD.
  const pairs = inputs.slice(30).map((input) => and([variable(input - 30), variable(input)]));
  const reread = or([site.formula, ...pairs.slice(1)]);
  const rewrite = () => [{ edits: [{ span: site.span, text: 'wrong' }], reread, literals: 1 }];
  const formula = or([site.formula, ...pairs]);
  const any = { ...factor, propose: () => reread };
  expect(provedFix(any, { ...site, formula, rewrite })).toBeUndefined();
});

/** The value of `y` at each minterm of the inputs, through a model's covers. */
function valuesOfModel(text, inputs) {
  const { statements } = open(text).module;
  const sites = new Map(statements.map((each) => [each.targets[0], each.sites()[0]]));
  const valueOf = (name, minterm) => {
    if (inputs.includes(name)) return ((minterm >> inputs.indexOf(name)) & 1) === 1;
    const { formula, atoms } = sites.get(name);
    return evaluate(formula, (index) => valueOf(atoms[index].text, minterm));
  };
  return minterms(inputs.length).map((minterm) => valueOf('y', minterm));
}

const factoring = { only: [localSource(factor)] };

test.each([1, 0])(
  'fixing rows that give %i keeps the function, and leaves nothing to fix',
  async (value) => {
    let fixed = 0;
    for (const rows of fc.sample(randomRows(6), { seed: 1, numRuns: 200 })) {
      const [revision] = await fixAll(
        open(coverModel('a b c d e f', rows, value)).snapshot,
        factoring,
      );
      if (revision === undefined) continue;
      fixed++;
      const expected = valuesOfRows(rows, 6).map((listed) => listed === (value === 1));
      expect(valuesOfModel(revision.text, [...'abcdef'])).toEqual(expected);
      expect(await fixAll(open(revision.text).snapshot, factoring)).toEqual([]);
    }
    expect(fixed).toBeGreaterThan(100);
  },
);

test('with a top module, the modules outside its hierarchy stay as they are', async () => {
  const other = nineteenLiterals.replace('.model m', '.model other');
  const { snapshot } = open(nineteenLiterals + other);
  expect((await fixAll(snapshot))[0].fixCount).toBe(2);
  expect((await fixAll(snapshot, { top: 'm' }))[0].text.endsWith(other)).toBe(true);
});
