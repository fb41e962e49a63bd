import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { fixAll } from '../../../analysis/fixes/fix-all';
import { fixesAt } from '../../../analysis/fixes/sources';
import { fixesIn, localSource } from '../../../analysis/local/fixes';
import { inPlace } from '../../../analysis/threads/executor';
import { Random } from '../../../engine/random';
import { refactorings } from '../../../language/refactorings/refactorings';
import { applyEdits } from '../../../language/source';
import { coverModel, openMarked } from '../../analysis/local/marked-text';
import { LOGIC_INPUTS, LogicGenerator } from '../../peers/random-logic';

const HEAD = `\`define EITHER a | b
module m(input a, b, c, d, e, input [3:0] p, q, r, output logic y, output logic [3:0] x);\n`;
const TAIL = '\nendmodule\n';

/** An item, in which `«` and `»` mark the selection. */
function open(item) {
  const marked = HEAD + item + TAIL;
  const opened = openMarked('m.sv', marked.replace(/[«»]/g, ''));
  const [start, end] = [marked.indexOf('«'), marked.indexOf('»') - 1];
  return { ...opened, selection: start < 0 ? undefined : { file: opened.source, start, end } };
}

const withId = (id) => refactorings.filter((each) => each.id === id);

function refactored(id, item) {
  const { module, source, selection } = open(item);
  const [fix] = fixesIn(module, { only: withId(id), selection });
  return fix && applyEdits(source, fix.edits).text.slice(HEAD.length, -TAIL.length);
}

const assigned = (id, value) => refactored(id, `assign y = ${value};`)?.slice(11, -1);

test.each([
  ['sum-of-products', '(a | b) & (~a | c)', 'a & c | ~a & b'],
  ['sum-of-products', 'a & b & c | a & b & ~c | a & ~b & c', 'a & b | a & c'],
  ['sum-of-products', 'p == 2 && (a || b)', 'p == 2 && a || p == 2 && b'],
  ['sum-of-products', 'a & b | c', undefined],
  ['sum-of-products', 'a ^ b ^ c', undefined],
  ['sum-of-products', 'a ? b : c', undefined],
  ['product-of-sums', 'a & c | ~a & b', '(a | b) & (~a | c)'],
  ['product-of-sums', '(a | b) & c', undefined],
  ['exclusive-or', 'a & ~b | ~a & b', 'a ^ b'],
  ['exclusive-or', 'a && b || !a && !b', '!(a ^ b)'],
  ['exclusive-or', 'a & b & ~c | c & ~a | c & ~b', 'a & b ^ c'],
  ['exclusive-or', 'a ^ b ^ a & b ^ c', '~(~a & ~b ^ c)'],
  ['exclusive-or', 'a ~^ b', undefined],
  ['exclusive-or', 'a & b | a & c', undefined],
  ['de-morgan', '~(a & b)', '~a | ~b'],
  ['de-morgan', '!(p == 2 || !a)', '!(p == 2) && a'],
  ['de-morgan', 'c & ~(a & b)', 'c & (~a | ~b)'],
  ['de-morgan', 'c | (~a & ~b)', 'c | ~(a | b)'],
  ['de-morgan', 'a & ~b', undefined],
  ['de-morgan', '~(a /* why */ & b)', undefined],
  ['redundant-term', '(b&c) | (a&b) | (~a&c)', '(a&b) | (~a&c)'],
  ['redundant-term', 'a & b | a & c | a & b & d', 'a & b | a & c'],
  ['redundant-term', 'a | ~a & b', 'a | b'],
  ['redundant-term', 'e ^ (a & (b | a))', 'e ^ a'],
  ['redundant-term', 'e ^~ (a | b | a)', 'e ^~ (a | b)'],
  ['redundant-term', 'a ? a & b : c', 'a ? b : c'],
  ['redundant-term', 'a & b | a & c', undefined],
])('%s of %s is %s', (id, before, after) => expect(assigned(id, before)).toBe(after));

test.each([
  ['de-morgan', 'always_comb if (!p && !q) y = 1; else y = 0;', 'if (!(p || q))'],
  ['de-morgan', 'always_comb x = ~(p & q);', 'x = ~p | ~q;'],
  ['sum-of-products', 'assign x = a ^ b;', 'x = a && !b || !a && b;'],
  ['exclusive-or', 'assign x = p & ~q | ~p & q;', 'x = p ^ q;'],
])('%s keeps the width in %s', (id, item, text) => expect(refactored(id, item)).toContain(text));

test('a sum whose complement is huge is still minimized', () => {
  const terms = Array.from({ length: 16 }, (_, bit) => `m[${bit}] & n[${bit}]`).join(' | ');
  const item = (value) => `wire [15:0] m, n; assign y = ${value};`;
  expect(refactored('sum-of-products', item(`${terms} | a & b | a & ~b`))).toBe(
    item(`${terms} | a`),
  );
});

test('a long result is broken as the author broke the line', () => {
  const [first, second, both] = ["p == 4'b0001", "p == 4'b0010", "q == 4'b0100 && r == 4'b1000"];
  expect(assigned('sum-of-products', `(${first} ||\n    ${second}) && ${both}`)).toBe(
    `${first} && ${both} ||\n    ${second} && ${both}`,
  );
});

describe('a selection', () => {
  test.each([
    ['factor', 'd & e | «a & b | a & c» | d & a', 'd & e | a & (b | c) | d & a'],
    ['factor', '(d & e) |« (a & b) | (a & c) »', '(d & e) | (a & (b | c)) '],
    ['factor', 'd & «(a | a & b)»', 'd & a'],
    ['factor', 'd // why\n | «a & b | a & c»', 'd // why\n | a & (b | c)'],
    ['factor', '«a & b /* why */ | a & c» | d', undefined],
    ['factor', '«a & b | a & c»\n`ifdef X\n & d\n`endif\n | e', undefined],
    ['factor', 'a & b | «a & c | d»', undefined],
    ['factor', 'a & «b | a» & c', 'a & (b | c)'],
    ['de-morgan', '~(a & b) & «~(c & d)»', '~(a & b) & (~c | ~d)'],
    ['de-morgan', 'a & «~b & ~c» & d', 'a & ~(b | c) & d'],
    ['de-morgan', 'p == («~q & ~r») || a', 'p == (~(q | r)) || a'],
    ['sum-of-products', 'e & «a & (b | c)»', 'e & (a & b | a & c)'],
    ['sum-of-products', 'e | «a & (b | c)»', 'e | a & b | a & c'],
    ['exclusive-or', 'c | «a & ~b | ~a & b»', 'c | a ^ b'],
  ])('%s of %j is %j', (id, before, after) => expect(assigned(id, before)).toBe(after));

  test('counts its own literals', () => {
    const { module, selection } = open('assign y = d & e | «a & b | a & c»;');
    expect(fixesIn(module, { selection }).next().value.gain).toBe('4 → 3 literals');
  });
});

test.each([
  ['~(a & b)', ['de-morgan']],
  ['a | a & b', ['factor']],
  ['a & b', []],
  ['a & b | a & c | a & b & d', ['factor', 'redundant-term']],
])('the menu for %s has each result once', async (value, ids) => {
  const { snapshot, module } = open(`assign y = ${value};`);
  const offered = [];
  const sources = refactorings.map(localSource);
  for await (const { action } of fixesAt(snapshot, module.definition.span, inPlace, sources))
    offered.push(action.id);
  expect(offered).toEqual(ids);
});

test.each([
  ['sum-of-products', ['111', '110', '101'], 1, ['11-', '1-1'], 1],
  ['sum-of-products', ['0--', '-00'], 0, ['11-', '1-1'], 1],
  ['product-of-sums', ['11-', '1-1'], 1, ['0--', '-00'], 0],
  ['redundant-term', ['0-1', '-11', '11-'], 1, ['0-1', '11-'], 1],
  ['product-of-sums', ['0--', '-00'], 0, undefined, 0],
  ['de-morgan', ['11-'], 0, undefined, 0],
  ['exclusive-or', ['10-', '01-'], 1, undefined, 0],
])('in BLIF, %s of %j giving %i is %j', (id, rows, value, newRows, newValue) => {
  const { module, source } = openMarked('m.blif', coverModel('a b c', rows, value));
  const [fix] = fixesIn(module, { only: withId(id) });
  expect(fix && applyEdits(source, fix.edits).text).toBe(
    newRows && coverModel('a b c', newRows, newValue),
  );
});

test.each(refactorings.map(({ id }) => id))('the examples of %s in the manual are true', (id) => {
  const section = readFileSync('docs/refactorings.md', 'utf8')
    .split('\n### ')
    .find((each) => each.startsWith(`\`${id}\``));
  const examples = [...section.matchAll(/= (.*); +\/\/ before\n.*?= (.*); +\/\/ after/g)];
  expect(examples).not.toEqual([]);
  const declarations = 'wire s, IDLE, go, retry; ';
  for (const [, before, after] of examples)
    expect(refactored(id, `${declarations}assign y = ${before};`)).toBe(
      `${declarations}assign y = ${after};`,
    );
});

test('shrinking random expressions comes to an end', async () => {
  const generator = new LogicGenerator(new Random(1));
  const lines = Array.from({ length: 60 }, (_, index) =>
    generator.statement().replace(/@(?!\*)/g, `n${index}`),
  );
  const text = `module m #(parameter W = 1) (${LOGIC_INPUTS});\n${lines.join('\n')}\nendmodule\n`;
  const only = refactorings.filter(({ purpose }) => purpose === 'shrink').map(localSource);
  const [revision] = await fixAll(openMarked('m.v', text).snapshot, { only });
  expect(revision.fixCount).toBeGreaterThan(20);
  expect(await fixAll(openMarked('m.v', revision.text).snapshot, { only })).toEqual([]);
});
