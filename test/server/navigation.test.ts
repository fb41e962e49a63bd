import { expect, test } from 'vitest';
import { startClient } from './client';

const leaf = 'module leaf #(parameter N = 1) (input p, output q);\n  assign q = p;\nendmodule\n';
const top = `// One line,
// and another.
\`define TWICE(x) (2 * x)
module top #(parameter W = \`TWICE(4)) (input clock, input [W-1:0] d, output reg [W-1:0] r);
  leaf u (.p(clock), .q());
  always @(posedge clock) begin
    r <= d;
  end
\`ifdef DEBUG
  wire hidden = clock;
\`endif
endmodule
`;

/** The position of the `<|>` in a piece of `top`. */
function at(marked: string) {
  const lines = top
    .slice(0, top.indexOf(marked.replace('<|>', '')) + marked.indexOf('<|>'))
    .split('\n');
  return { position: { line: lines.length - 1, character: lines.at(-1)!.length } };
}

async function start(options = {}) {
  const client = await startClient({ files: { 'lib/leaf.v': leaf }, ...options });
  await client.open('top.v', top);
  const ask = (feature: string, more = {}) =>
    client.request(`textDocument/${feature}`, 'top.v', more);
  return { ...client, ask };
}

/** As `text:type.modifier`. */
async function semanticTokens({ ask, initialized }) {
  const { tokenTypes, tokenModifiers } = initialized.capabilities.semanticTokensProvider.legend;
  const { data } = await ask('semanticTokens/full');
  const tokens: string[] = [];
  for (let index = 0, line = 0, start = 0; index < data.length; index += 5) {
    const [down, right, length, type, bits] = data.slice(index);
    [line, start] = [line + down, down === 0 ? start + right : right];
    const kinds = [tokenTypes[type], ...tokenModifiers.filter((_, bit) => (bits >> bit) & 1)];
    tokens.push(`${top.split('\n')[line].slice(start, start + length)}:${kinds.join('.')}`);
  }
  return tokens;
}

test('definitions, references and renames reach closed files', async () => {
  const { ask, uriOf } = await start();
  const range = { start: { line: 0, character: 38 }, end: { line: 0, character: 39 } };
  expect(await ask('definition', at('.<|>p('))).toEqual([{ uri: uriOf('lib/leaf.v'), range }]);
  const references = (includeDeclaration: boolean) =>
    ask('references', { ...at('.<|>p('), context: { includeDeclaration } });
  expect(await references(true)).toHaveLength(3);
  expect(await references(false)).toHaveLength(2);
  expect(await ask('prepareRename', at('.<|>p('))).toMatchObject({ placeholder: 'p' });
  const { changes } = await ask('rename', { ...at('.<|>p('), newName: 'in' });
  expect(changes[uriOf('lib/leaf.v')]).toContainEqual({ range, newText: 'in' });
  expect(changes[uriOf('top.v')]).toHaveLength(1);
  await expect(ask('rename', { ...at('.<|>p('), newName: 'q' })).rejects.toThrow('leaf.v:1');
});

test('the outline nests for a client that can show that', async () => {
  const documentSymbol = { hierarchicalDocumentSymbolSupport: true };
  const nested = await (
    await start({ capabilities: { textDocument: { documentSymbol } } })
  ).ask('documentSymbol');
  expect(nested).toMatchObject([{ name: 'TWICE' }, { name: 'top', detail: 'module' }]);
  expect(nested[1].children.map(({ detail, name }) => `${detail} ${name}`)).toEqual([
    ...['parameter W', 'input clock', 'input [W-1:0] d', 'output reg [W-1:0] r', 'leaf u'],
  ]);
  const { ask, connection } = await start();
  expect((await ask('documentSymbol')).at(-1)).toMatchObject({ name: 'u', containerName: 'top' });
  expect(await connection.sendRequest('workspace/symbol', { query: 'lea' })).toMatchObject([
    { name: 'leaf' },
  ]);
});

test('comments, blocks and conditionals fold, and so do models and covers', async () => {
  const { ask, open, request } = await start();
  expect(await ask('foldingRange')).toEqual([
    { startLine: 0, endLine: 1, kind: 'comment' },
    { startLine: 3, endLine: 10 },
    { startLine: 5, endLine: 6 },
    { startLine: 8, endLine: 9, kind: 'region' },
  ]);
  await open('a.blif', '.model m\n.names a y\n1 1\n.end\n');
  expect(await request('textDocument/foldingRange', 'a.blif')).toEqual([
    { startLine: 0, endLine: 3 },
    { startLine: 1, endLine: 2 },
  ]);
});

test('a port is completed with its parentheses', async () => {
  const completion = { completionItem: { snippetSupport: true } };
  const { ask, change } = await start({ capabilities: { textDocument: { completion } } });
  await change('top.v', top.replace('.q());', '.'));
  expect(await ask('completion', at('.<|>q('))).toMatchObject([
    { label: 'q', detail: 'output q', textEdit: { newText: 'q($1)' } },
  ]);
});

test('inactive code is a comment, unless the client dims it', async () => {
  const tokens = await semanticTokens(await start());
  expect(tokens).toEqual(
    expect.arrayContaining([
      ...[
        'top:class.declaration',
        'W:variable.readonly',
        'r:parameter.modification',
        'TWICE:macro',
      ],
      'wire hidden = clock;:comment',
    ]),
  );
  const dimming = await start({ initializationOptions: { dimsInactiveCode: true } });
  expect((await semanticTokens(dimming)).at(-1)).toBe('clock:parameter');
  expect((await dimming.waitFor('cokernel/inactiveCode', () => true)).ranges).toEqual([
    { start: at('DEBUG<|>').position, end: at('<|>`endif').position },
  ]);
  await dimming.configure({ cokernel: { inactiveCode: { enabled: false } } });
  await dimming.waitFor('cokernel/inactiveCode', ({ ranges }) => ranges.length === 0);
});

test.each([
  ['<|>r <= d', /\*\*`r`\*\* · output · 8 bits · .*flip-flop[^]*r <= d/],
  ['[<|>W-1:0] d', /parameter W = `TWICE\(4\)[^]*default parameters: 8 \(32'h8\)/],
  ['`<|>TWICE(4)', /`define TWICE\(x\) \(2 \* x\)[^]*line 3/],
  ['<|>leaf u', /module leaf[^]*2 ports[^]*lib\/leaf\\.v\\:1/],
  ['.<|>p(', /input p[^]*Declared in leaf/],
  ['leaf <|>u', /Costs nothing/],
])('the hover on %s', async (marked, expected) => {
  const { ask, report } = await start();
  await report('top.v', { stage: 'refined' });
  expect((await ask('hover', at(marked))).contents.value).toMatch(expected);
});

test.each([
  [{}, true, ['undeclared', 'black-box']],
  [{ neighbour: { analyzes: true } }, false, ['black-box']],
  [
    { neighbour: { analyzes: true }, navigation: 'on', lint: 'on' },
    true,
    ['undeclared', 'black-box'],
  ],
  [{ navigation: 'off', lint: 'off' }, false, ['black-box']],
])('with %j', async (initializationOptions, navigates, codes) => {
  const { ask, open, diagnostics } = await start({ initializationOptions });
  expect((await ask('definition', at('<= <|>d'))) !== null).toBe(navigates);
  expect(await ask('hover', at('<= <|>d'))).not.toBeNull();
  await open('b.v', 'module b(output x, y);\nassign x = oops;\nmissing u(y);\nendmodule');
  expect((await diagnostics('b.v')).map(({ code }) => code).sort()).toEqual(codes.toSorted());
});

test('a neighbour changes nothing in BLIF, and one that only highlights keeps only its colours', async () => {
  const beside = await start({ initializationOptions: { neighbour: { analyzes: true } } });
  await beside.open('a.blif', '.model m\n.latch\n.end');
  expect(await beside.diagnostics('a.blif')).toMatchObject([{ code: 'syntax' }]);
  expect(await beside.request('textDocument/documentSymbol', 'a.blif')).toHaveLength(1);
  const { ask } = await start({ initializationOptions: { neighbour: { highlights: true } } });
  expect(await ask('semanticTokens/full')).toBeNull();
  expect(await ask('definition', at('<= <|>d'))).toHaveLength(1);
});
