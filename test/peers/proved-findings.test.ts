import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { corpusPath } from '../../bench/commands';
import { isConfirmed, randomSubjects, subjectsIn } from '../../bench/proved-findings';
import { SourceFile } from '../../language/source';
import { scratch } from './programs';

test('Yosys confirms the findings of random modules under other parameters, and of a circuit', async (context) => {
  const folder = scratch(context)('');
  const ofCircuit = await subjectsIn([corpusPath('iscas85', 'c6288.blif')]);
  expect(ofCircuit.length).toBeGreaterThan(0);
  const subjects = [...(await randomSubjects(8, folder)), ...ofCircuit.slice(0, 2)];
  expect(new Set(subjects.map(({ found }) => found.code)).size).toBe(4);
  const refuted = subjects.filter((subject) => !isConfirmed(subject, folder));
  expect(refuted.map(({ found }) => found.message)).toEqual([]);
});

test('and refutes each once the logic behind it is changed', async (context) => {
  const path = scratch(context);
  const text = `module m(input clock, rst, a, b, c, output w, x, y, z, output reg q, r, t);
    assign w = a & b;
    assign x = w & !a, y = !a | !b;
    assign z = c & w & a;
    always @(posedge clock) if (!a) q <= c; else if (w == b) q <= 0; else if (c) q <= 1;
    always @(posedge clock) if (!a) if (w) t <= c;
    always @(posedge clock) if (rst) r <= 0; else r <= r | w & !b;
  endmodule`;
  writeFileSync(path('m.v'), text);
  const subjects = await subjectsIn([path('m.v')]);
  expect(new Set(subjects.map(({ found }) => found.code)).size).toBe(4);
  expect(subjects.filter((subject) => !isConfirmed(subject, path('')))).toEqual([]);
  const changed = new SourceFile(path('m.v'), text.replace('a & b', 'a ^ b'));
  const moved = subjects.map(({ snapshot, found }) => ({
    snapshot: snapshot.withText(changed),
    found: { ...found, span: { ...found.span, file: changed } },
  }));
  const stillTrue = moved.filter((subject) => isConfirmed(subject, path('')));
  expect(stillTrue.map(({ found }) => found.message)).toEqual([]);
});
