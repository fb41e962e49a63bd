import { expect, test } from 'vitest';
import { neighbourAmong } from '../../client/neighbour';

const contributes = { grammars: [{ language: 'systemverilog' }] };

test.each([
  ['of another language', { main: 'a.js', activationEvents: ['onLanguage:vhdl'] }, false, false],
  ['with only a grammar', { contributes }, true, false],
  ['with only code', { main: 'a.js', activationEvents: ['onLanguage:verilog'] }, false, true],
  ['with both', { browser: 'a.js', contributes }, true, true],
  ['with a malformed manifest', { main: 'a.js', contributes: { grammars: {} } }, false, false],
])('an extension %s', (_, manifest, highlights, analyzes) => {
  expect(neighbourAmong([manifest])).toEqual({ highlights, analyzes });
});
