import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { CancellationTokenSource, LSPErrorCodes } from 'vscode-languageserver';
import { lines } from '../analysis/designs';
import { startClient } from './client';

const text = lines(
  'module delay #(parameter WIDTH = 4, HELD = 0) (input clock, input [WIDTH-1:0] d, output [WIDTH-1:0] q);',
  '  localparam LAST = WIDTH - 1;',
  '  reg [LAST:0] held;',
  '  always @(posedge clock) held <= d;',
  '  assign q = HELD ? held : ~d;',
  '  if (1) begin : inner localparam HELD = 1; end',
  'endmodule',
  'module top (input clock, input [2:0] d, output [2:0] q);',
  '  delay #(.WIDTH(3), .HELD(1)) one (clock, d, q);',
  'endmodule',
);

test('the action on a parameter shows other values, to any editor', async () => {
  const client = await startClient({ capabilities: { window: { workDoneProgress: true } } });
  const { connection } = client;
  await client.open('delay.v', text);
  const actionsAt = async (line: number, word: string, context = {}) => {
    const start = { line, character: text.split('\n')[line].indexOf(word) + 1 };
    const actions: { title; command? }[] = await client.request(
      'textDocument/codeAction',
      'delay.v',
      {
        range: { start, end: start },
        context: { diagnostics: [], ...context },
      },
    );
    return actions.filter(({ title }) => title.startsWith('What if'));
  };
  const [action] = await actionsAt(0, 'WIDTH');
  expect(action.title).toBe('What if WIDTH were 2 or 8? Show area and delay');
  expect(await actionsAt(1, 'WIDTH')).toEqual([action]);
  expect((await actionsAt(4, 'HELD'))[0].title).toContain('HELD were 1?');
  expect(await actionsAt(1, 'LAST')).toEqual([]);
  expect(await actionsAt(5, 'HELD')).toEqual([]);
  expect(await actionsAt(0, 'WIDTH', { only: ['quickfix'] })).toEqual([]);

  await connection.sendRequest('workspace/executeCommand', action.command);
  expect(client.all('window/showMessage')[0].message.split('\n')).toEqual([
    expect.stringMatching(/^WIDTH = 4 \(present\): area [\d.]+ NAND2, delay [\d.]+ ns$/),
    expect.stringMatching(/^WIDTH = 2: area [\d.]+ NAND2 \(−50%\), delay [\d.]+ ns \(±0%\)$/),
    expect.stringMatching(/^WIDTH = 8: area [\d.]+ NAND2 \(\+100%\)/),
  ]);
  expect(client.all('window/workDoneProgress/create')).not.toEqual([]);

  // The picked instance's other parameters hold.
  const params = { uri: client.uriOf('delay.v'), module: 'delay', parameter: 'WIDTH' };
  await connection.sendRequest('cokernel/pickInstance', { ...params, path: 'top.one' });
  const ask = (more: object, ...token) =>
    connection.sendRequest('cokernel/whatIf', { ...params, ...more }, ...token);
  expect(await ask({ values: '5, +' })).toMatchObject({
    present: { parameters: { WIDTH: '3' }, figures: { registers: 3 } },
    rows: [{ figures: { registers: 5 } }, { error: { place: { line: 1, column: 26 } } }],
  });
  await expect(ask({ values: [5] })).rejects.toThrow("'values' must be");
  await expect(ask({ parameter: 'LAST' })).rejects.toThrow("has no parameter 'LAST'");

  const values = Array.from({ length: 200 }, (_, index) => String(index + 1));
  const whenUnderWay = (workDoneToken: string, act: () => unknown) => {
    connection.onUnhandledProgress(({ token, value }) => {
      if (token === workDoneToken && value.message === 'WIDTH = 2 (3 of 201)') void act();
    });
    return { values, workDoneToken };
  };
  const source = new CancellationTokenSource();
  await expect(
    ask(
      whenUnderWay('first', () => source.cancel()),
      source.token,
    ),
  ).rejects.toMatchObject({
    code: LSPErrorCodes.RequestCancelled,
  });
  await expect(
    ask(whenUnderWay('second', () => client.change('delay.v', `${text}\n`))),
  ).rejects.toMatchObject({
    code: LSPErrorCodes.ContentModified,
  });
});

test("a budget's finding follows the settled figures, and its fault stands in cokernel.json", async () => {
  const budgets = { top: { registers: 2 }, dealy: { area: 1 } };
  const files = { 'delay.v': text, 'cokernel.json': JSON.stringify({ budgets }) };
  const client = await startClient({ files });
  const published = async (name: string, matches) =>
    (
      await client.waitFor(
        'textDocument/publishDiagnostics',
        ({ uri, diagnostics }) => uri === client.uriOf(name) && matches(diagnostics),
      )
    ).diagnostics;
  const isBudget = ({ code }) => code === 'budget';
  await client.open('delay.v', text);
  expect((await published('delay.v', (all) => all.some(isBudget))).filter(isBudget)).toMatchObject([
    {
      severity: 1,
      range: { start: { line: 7, character: 7 } },
      message: "'top' is over its budget: registers 3, at most 2",
    },
  ]);
  expect(await published('cokernel.json', () => true)).toMatchObject([
    { message: "There is no module 'dealy'; the nearest are 'delay', 'top'" },
  ]);

  writeFileSync(client.at('cokernel.json'), '{ "budgets": { "top": { "registers": 3 } } }');
  await client.change('delay.v', `${text}\n`);
  await client.report('delay.v', { module: 'top', stage: 'refined' });
  expect((await client.diagnostics('delay.v')).filter(isBudget)).toEqual([]);
  await published('cokernel.json', (all) => all.length === 0);
});
