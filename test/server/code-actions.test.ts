import { expect, test } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { nineteenLiterals } from '../analysis/local/marked-text';
import { startClient } from './client';

const versioned = { workspace: { workspaceEdit: { documentChanges: true } } };

function actionsAt(client, line, context = {}) {
  const position = { line, character: 1 };
  return client.request('textDocument/codeAction', 'm.blif', {
    range: { start: position, end: position },
    context: { diagnostics: [], ...context },
  });
}

test('the quick fix is for the present version, and resolves its hint', async () => {
  const client = await startClient({ capabilities: versioned });
  await client.open('m.blif', '');
  await client.change('m.blif', nineteenLiterals);
  const diagnostics = await client.diagnostics('m.blif');
  expect(diagnostics).toMatchObject([{ code: 'factorable' }]);
  const actions = await actionsAt(client, 5, { diagnostics });
  expect(actions).toMatchObject([
    {
      title: 'Factor this expression (19 → 9 literals)',
      kind: 'quickfix',
      diagnostics,
      edit: { documentChanges: [{ textDocument: { uri: client.uriOf('m.blif'), version: 2 } }] },
    },
    { title: 'Minimize to a product of sums (19 → 9 literals)', kind: 'refactor.rewrite' },
  ]);

  const document = TextDocument.create('', 'blif', 2, nineteenLiterals);
  await client.change(
    'm.blif',
    TextDocument.applyEdits(document, actions[0].edit.documentChanges[0].edits),
  );
  expect(await client.diagnostics('m.blif')).toEqual([]);
  expect(await actionsAt(client, 5, { only: ['quickfix'] })).toEqual([]);
});

test('a selected run of operands is refactored alone', async () => {
  const line = 'assign y = a & d | a & b | a & c;';
  const client = await startClient();
  await client.open('m.v', `module m(input a, b, c, d, output y);\n${line}\nendmodule\n`);
  const at = (text) => ({ line: 1, character: line.indexOf(text) });
  const range = { start: at('a & b'), end: at(';') };
  const [{ title, edit }] = await client.request('textDocument/codeAction', 'm.v', {
    range,
    context: { diagnostics: [] },
  });
  expect(title).toBe('Factor this expression (4 → 3 literals)');
  expect(edit.changes[client.uriOf('m.v')]).toEqual([{ range, newText: 'a & (b | c)' }]);
});

test('a client that cannot take versions gets plain changes', async () => {
  const client = await startClient();
  await client.open('m.blif', nineteenLiterals);
  const [{ edit }] = await actionsAt(client, 3);
  expect(edit).toEqual({ changes: { [client.uriOf('m.blif')]: [expect.anything()] } });
});

test('there is none on another line, for another kind, or when switched off', async () => {
  const client = await startClient();
  await client.open('m.blif', nineteenLiterals);
  expect(await actionsAt(client, 2)).toEqual([]);
  expect(await actionsAt(client, 3, { only: ['source.organizeImports'] })).toEqual([]);
  expect(await actionsAt(client, 3, { only: ['quickfix'] })).toHaveLength(1);
  await client.configure({ cokernel: { codeActions: { enabled: false } } });
  expect(await actionsAt(client, 3)).toEqual([]);
});

test('fix-all is given only when asked for, and mends every module of the file', async () => {
  const moduleWith = (name, value, rest = '') =>
    `module ${name}(input a, b, c, output y, z);\r\n  assign y = ${value}; // kept\r\n${rest}endmodule\r\n`;
  const textWith = (value) =>
    moduleWith('up', value, '  down u(b, a, c, z);\r\n') + moduleWith('down', value);
  const client = await startClient({ capabilities: versioned });
  await client.open('m.v', textWith('a & b | a & c'));
  const start = { line: 0, character: 0 };
  const ask = (only) =>
    client.request('textDocument/codeAction', 'm.v', {
      range: { start, end: start },
      context: { diagnostics: [], only },
    });
  expect(await ask(undefined)).toEqual([]);
  const [{ title, kind, edit }] = await ask(['source.fixAll']);
  expect([title, kind]).toEqual(['Fix all in file (2 fixes)', 'source.fixAll.cokernel']);
  const document = TextDocument.create('', 'verilog', 1, textWith('a & b | a & c'));
  const fixed = TextDocument.applyEdits(document, edit.documentChanges[0].edits);
  expect(fixed).toBe(textWith('a & (b | c)'));
  for (const text of [fixed, textWith('a & b | a & nowhere')]) {
    await client.change('m.v', text);
    expect(await ask(['source.fixAll'])).toEqual([]);
  }
});

test('a module that an edit leaves alone is restructured with its figures', async () => {
  const text = `module m(input p, q, r, a, b, c, d, e, output y);
    wire late = p ^ q ^ r;
    assign y = (((late ? a : b) ^ c) & d) ^ e;
  endmodule\n`;
  const client = await startClient();
  await client.open('m.v', text);
  await client.diagnostics('m.v');
  await client.change('m.v', `// moved\n${text}`);
  const range = { start: { line: 2, character: 0 }, end: { line: 3, character: 0 } };
  const context = { diagnostics: [], only: ['refactor'] };
  const actions = await client.request('textDocument/codeAction', 'm.v', { range, context });
  expect(actions.map(({ title }) => title.replace(/ \(.*/, ''))).toEqual(
    expect.arrayContaining(["Inline 'late'", "Speed up 'late' by Shannon expansion"]),
  );
});

test('slow actions come on request, and unasked only where they hold up no work', async () => {
  const textWith = (padding) =>
    `module m(input a, b, c, output y);\nwire w = a & b;\nassign y = w | c;\n//${padding}\nendmodule\n`;
  const client = await startClient();
  await client.configure({ cokernel: { run: 'onRequest' } });
  const start = { line: 1, character: 5 };
  const offersInline = async (context) =>
    (
      await client.request('textDocument/codeAction', 'm.v', {
        range: { start, end: start },
        context: { diagnostics: [], ...context },
      })
    ).some(({ title }) => title.startsWith('Inline'));
  await client.open('m.v', textWith('-'.repeat(10_000)));
  await client.request('cokernel/report', 'm.v', { uri: client.uriOf('m.v'), stage: 'quick' });
  const contexts = [{}, { triggerKind: 2 }, { triggerKind: 1 }, { only: ['refactor'] }];
  expect(await Promise.all(contexts.map(offersInline))).toEqual([false, false, true, true]);
  await client.request('cokernel/report', 'm.v', { uri: client.uriOf('m.v'), stage: 'refined' });
  expect(await Promise.all(contexts.map(offersInline))).toEqual([true, false, true, true]);
});
