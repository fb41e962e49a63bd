import { expect, test } from 'vitest';
import { keepsFunction, tryEdits } from '../../../analysis/fixes/trial';
import { inPlace } from '../../../analysis/threads/executor';
import { snapshotOf } from '../scratch';

const text = `module top(input clock, a, b, output reg y, output z);
  always @(posedge clock) y <= a & b;
  child u(a, z);
endmodule
module child(input a, output z); assign z = ~a; endmodule`;

async function verdictOn(before: string, after: string) {
  const snapshot = snapshotOf({ 'a.v': text });
  const request = {
    snapshot,
    module: snapshot.elaborate(snapshot.definitions[0]),
    executor: inPlace,
  };
  const start = text.indexOf(before);
  const span = { file: snapshot.files[0].source, start, end: start + before.length };
  const trial = tryEdits(request, [{ span, text: after }]);
  return trial && (await keepsFunction(request, trial));
}

test.each([
  ['a & b', '~(z | ~b)', true],
  ['a & b', 'a | b', false],
  ['posedge', 'negedge', false],
  ['a, b,', 'a, b, c,', false],
  ['a & b', 'a & c', undefined],
  ['a & b', 'a &', undefined],
])('%s as %s keeps the function: %s', async (before, after, verdict) =>
  expect(await verdictOn(before, after)).toBe(verdict),
);
