import { expect, test } from 'vitest';
import { startClient } from './client';

const textWith = (value) => `module other(input a, output y); assign y = ${value}; endmodule
module m(input e, d, output reg y);
  always @* if (e) y = d;
endmodule
`;

test('the light bulb on a finding has its repair, also after an edit of another module', async () => {
  const client = await startClient();
  await client.open('m.v', textWith('a'));
  await client.diagnostics('m.v');
  await client.change('m.v', textWith('~a'));
  const diagnostics = await client.diagnostics('m.v');
  expect(diagnostics).toMatchObject([{ code: 'latch' }]);
  const actions = await client.request('textDocument/codeAction', 'm.v', {
    range: diagnostics[0].range,
    context: { diagnostics, triggerKind: 2 },
  });
  expect(actions).toMatchObject([
    { title: "Give 'y' a default value (changes behaviour)", kind: 'quickfix', diagnostics },
  ]);
});
