import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { corpusPath } from '../../bench/commands';
import { blifSubject, rtlSubject } from '../../bench/fix-subjects';
import { proveFixes } from '../../bench/fixes';
import { scratch } from './programs';

const design = `module unit(input clock, go, stop, less, input [1:0] mode, input [15:0] a, b,
    output reg [15:0] total, output reg [2:0] code, output first, second);
  wire idle = !go && !stop;
  assign first = go & mode[0] | go & mode[1] | stop & less;
  assign second = a[0] & mode[0] | a[0] & mode[1] | idle;
  always @(posedge clock) if (!idle || !less) total <= less ? a - b : a + b;
  always @* case (mode) 0: code = 1; 1: code = 3; 2: code = 6; default: code = 4; endcase
endmodule
`;

function subjectIn(path) {
  writeFileSync(path('unit.v'), design);
  const files = [path('unit.v')];
  return rtlSubject({ name: 'unit', top: 'unit', files, includeDirs: [] }, path(''));
}

test('Yosys and ABC prove the fixes that are offered', async (context) => {
  const path = scratch(context);
  const circuits = ['iscas85/c17.blif', 'mcnc/cm150a.blif'];
  const subjects = [
    subjectIn(path),
    ...circuits.map((name) => blifSubject(corpusPath(name), path(''))),
  ];
  const lines = await proveFixes(subjects);
  expect(lines.length).toBeGreaterThan(0);
  expect(lines.filter(({ measured, peer }) => measured !== peer)).toEqual([]);
});

test('and they refuse a wrong one', (context) => {
  const path = scratch(context);
  const wrong = new Map([[path('unit.v'), design.replace('a - b', 'b - a')]]);
  expect(() => subjectIn(path).prove(wrong)).toThrow('did not prove');
  const file = corpusPath('iscas85/c17.blif');
  const changed = new Map([[file, readFileSync(file, 'utf8').replace(/^11 0/m, '10 0')]]);
  expect(() => blifSubject(file, path('')).prove(changed)).toThrow('did not prove');
});
