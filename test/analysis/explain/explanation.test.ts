import { expect, test } from 'vitest';
import { accountOf } from '../../../analysis/explain/account';
import { accountText } from '../../../analysis/explain/account-text';
import { atAGlance } from '../../../analysis/explain/explain-site';
import { explanationOf } from '../../../analysis/explain/explanation';
import { subjectAt, subjectNamed } from '../../../analysis/explain/subject';
import { minterms } from '../../engine/boolean/functions';
import { coverModel, openMarked } from '../local/marked-text';

function explain(text, signal = 'y') {
  const { snapshot, module } = openMarked('m.blif', text);
  return explanationOf(signal, subjectNamed(module, signal), snapshot.project);
}

function accountAt(marked) {
  const { snapshot, source, offset } = openMarked('m.blif', marked);
  const subject = subjectAt(snapshot, source, offset);
  return subject && accountText(accountOf(subject, atAGlance));
}

const names = (count) => Array.from({ length: count }, (_, index) => `x${index}`).join(' ');
const small = coverModel('a b c', ['11-', '1-1']);

test('explains a & b | a & c', () => {
  expect(explain(small)).toStrictEqual({
    schema: 1,
    signal: 'y',
    cells: ['OAI21', 'AOI21'].map((name) => ({
      name,
      area: 1.5,
      inputs: ['Ab', 'Bc', 'Ca'].map(([pin, variable]) => ({
        pin,
        variable,
        inverted: name === 'AOI21',
      })),
      output: { pin: 'Y', inverted: name === 'OAI21' },
    })),
    support: ['a', 'b', 'c'],
    complete: true,
    factored: 'a & (b | c)',
    kernels: [{ kernel: ['-1-', '--1'], cokernels: ['1--'] }],
    cofactors: [
      { variable: 'a', positive: ['-1-', '--1'], negative: [] },
      { variable: 'b', positive: ['1--'], negative: ['1-1'] },
      { variable: 'c', positive: ['1--'], negative: ['11-'] },
    ],
    npn: { inputs: 3, class: '0x07', name: 'AOI21 or OAI21' },
    variables: [
      { variable: 'a', unateness: 'positive', difference: ['-1-', '--1'] },
      { variable: 'b', unateness: 'positive', difference: ['1-0'] },
      { variable: 'c', unateness: 'positive', difference: ['10-'] },
    ],
    symmetries: [['b', 'c'].map((variable) => ({ variable, inverted: false }))],
    fanoutFree: true,
    truthTable: '00000111',
    dontCares: null,
    drivers: [{ file: 'm.blif', line: 4, operators: [], cost: null }],
    nextState: null,
  });
});

test('the kernels of an off-set are those of the function, multiplied out', () => {
  expect(explain(coverModel('a b c', ['00-', '--0'], 0))).toMatchObject({
    kernels: [{ kernel: ['1--', '-1-'], cokernels: ['--1'] }],
  });
});

test('the NPN class is given for up to six inputs', () => {
  expect(explain(coverModel(names(6), ['111111'])).npn.class).toBe('0x0000000000000001');
  expect(explain(coverModel(names(7), ['1111111'])).npn).toBeNull();
});

test('an input has no function', () => {
  expect(explain(small, 'a')).toMatchObject({
    factored: null,
    reason: 'no Boolean expression drives it',
  });
});

test('an unknown name lists the nearest', () => {
  expect(() => explain(small, 'yy')).toThrow("'m' has no signal 'yy'; the nearest are 'y', ");
  expect(() => explain(small, 'y[1]')).toThrow("'y' has no bit 1: it is not a vector");
});

test('a function that is too large to multiply out is partly explained', () => {
  const rows = minterms(5).map((pair) => `${'--'.repeat(pair)}11`.padEnd(64, '-'));
  const text = coverModel(names(64), rows, 0);
  expect(explain(text)).toMatchObject({ complete: false, kernels: [], cofactors: [] });
  expect(explain(text).factored).toMatch(/^~\(x0 & x1 \| x2 & x3 /);
  const lines = accountAt(text.replace('.outputs y', '.outputs <|>y'));
  expect(lines).toContain('Not all kernels were found: it is too large to multiply out');
  expect(lines.at(-1)).toBe('… and 56 more');
});

test('a function with too many kernels lists some', () => {
  const rows = minterms(12).filter((minterm) => minterm % 3 === 0);
  const found = explain(
    coverModel(
      names(12),
      rows.map((row) => row.toString(2).padStart(12, '0')),
    ),
  );
  expect(found.complete).toBe(false);
  expect(found.kernels.length).toBeGreaterThan(100);
});

test('a name gives its signal, and a row gives its cover', () => {
  const body = [
    'a & (b | c)',
    'Line 4: 4 literals, 3 factored; NPN class 0x07 of 3 inputs (AOI21 or OAI21)',
    '',
    'Kernel   Co-kernels',
    'b | c    a',
    '',
    'Cofactor by   When 1   When 0',
    'a             b | c    0',
    'b             a        a & c',
    'c             a        a & b',
  ];
  expect(accountAt(small.replace('c y', 'c <|>y'))).toEqual(['y: output, 1 bit', '', ...body]);
  expect(accountAt(small.replace('1-1', '1<|>-1'))).toEqual(body);
  expect(accountAt(small.replace('c y', '<|>c y'))).toEqual(['c: input, 1 bit']);
  expect(accountAt(small.replace('.inputs', '.in<|>puts'))).toBeUndefined();
});
