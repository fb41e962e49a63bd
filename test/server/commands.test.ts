import { existsSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import MarkdownIt from 'markdown-it';
import { expect, test } from 'vitest';
import { showViewCommand, viewNames } from '../../protocol/views/messages';
import { built, cokernel } from '../cli/command';
import { startClient } from './client';

const gate = (name: string, value: string, ports = 'a, b, c') =>
  `module ${name}(input ${ports}, output y);\n  assign y = ${value};\nendmodule\n`;
const parent = `module parent(input a, b, c, output y);
  wire t;
  sum unit(a, b, c, t);
  assign y = t ^ a;
endmodule
`;

async function start(files: Record<string, string>, more = {}) {
  const client = await startClient({ files, ...more });
  const ask = (name: string, params) =>
    client.connection.sendRequest<Record<string, never>>(`cokernel/${name}`, params);
  const write = (file: string, kind: string, target: string) =>
    ask('export', { uri: client.uriOf(file), kind, target: client.uriOf(target) });
  return { ...client, ask, write };
}

test('each lens opens the view that explains it, at the statement that does', async () => {
  const text = `module m(input clk, a, b, c, input [3:0] n, output x, y, output reg [3:0] q, r);
  assign x = a & b & c & n[0] & n[1];
  assign y = a & b | a & c;
  always @(posedge clk) begin
    q <= n;
    r <= r + n;
  end
endmodule`;
  async function clicks(clientCommands: string[]) {
    const client = await start({}, { initializationOptions: { clientCommands } });
    await client.open('m.v', text);
    const lenses: { command }[] = await client.request('textDocument/codeLens', 'm.v');
    return lenses.map(({ command }) => [command.command, command.arguments[0].position]);
  }
  const [report, path] = ['cokernel.showReport', 'cokernel.showCriticalPath'];
  expect(await clicks([report, path, ...viewNames.map(showViewCommand)])).toEqual([
    ['cokernel.showFunctionView', { line: 2, character: expect.any(Number) }],
    ['cokernel.showCostView', undefined],
    ['cokernel.showTimingView', undefined],
    ['cokernel.showCostView', undefined],
    ['cokernel.showPlacementView', undefined],
    ['cokernel.showFunctionView', { line: 2, character: expect.any(Number) }],
    ['cokernel.showSchematicView', { line: 5, character: 4 }],
  ]);
  expect(await clicks([report, path])).toEqual(
    [report, report, path, report, report, report, report].map((command) => [command, undefined]),
  );
});

test('an export has the unsaved text, in the bytes that the command line writes', async () => {
  const client = await start({ 'parent.v': parent, 'sum.v': gate('sum', 'a') });
  const edited = gate('sum', 'a & b | b & c');
  await client.open('sum.v', edited);
  const runs = [
    ['mapped', 'm.blif', 'map', '-o'],
    ['logic', 'l.aig', 'convert', '-o'],
    ['logic', 'l.pla', 'convert', '-o'],
    ['report', 'r.html', 'report', '--html'],
  ];
  for (const [kind, name] of runs) await client.write('parent.v', kind, name);
  writeFileSync(client.at('sum.v'), edited);
  for (const [, name, command, flag] of runs) {
    const run = flag === '--html' ? built : cokernel;
    await run(client.at(), command, 'parent.v', 'sum.v', flag, `cli-${name}`);
    const [ours, theirs] = [name, `cli-${name}`].map((each) => readFileSync(client.at(each)));
    expect(ours.equals(theirs), name).toBe(true);
  }
});

test('an export is refused with the reason, and nothing is written', async () => {
  const sum = gate('sum', 'a | b');
  const client = await start({ 'parent.v': parent, 'sum.v': sum });
  await expect(client.write('parent.v', 'mapped', 'sum.v')).rejects.toThrow(/one of the input/);
  await expect(client.write('parent.v', 'report', 'x.v')).rejects.toThrow(/is not .html/);
  symlinkSync(client.at('sum.v'), client.at('link.html'));
  await expect(client.write('parent.v', 'report', 'link.html')).rejects.toThrow(/one of the input/);
  await expect(client.write('parent.v', 'logic', 'x.txt')).rejects.toThrow(/extension is none/);
  await expect(client.write('parent.v', 'gds', 'x.v')).rejects.toThrow(/'kind' must be/);
  await expect(client.write('parent.v', 'logic', 'untitled:x')).rejects.toThrow(/'target' must/);
  await client.open('sum.v', gate('sum', 'a | oops'));
  await expect(client.write('parent.v', 'mapped', 'x.v')).rejects.toThrow(
    /has 1 error, so 'x.v' was not written. Line 2 of sum.v: .*oops/,
  );
  expect(existsSync(client.at('x.v'))).toBe(false);
  expect(readFileSync(client.at('sum.v'), 'utf8')).toBe(sum);
});

test('modules are listed with the top first, and the project tells where it is set', async () => {
  const project = {
    goal: 'delay',
    configurations: { chip: { top: 'parent', files: ['sum.v', 'parent.v'] } },
  };
  const client = await start({
    'parent.v': parent,
    'sum.v': `${gate('sum', 'a')}module bench;\nendmodule\n`,
    'other.blif': '.model other\n.inputs a\n.outputs y\n.names a y\n1 1\n',
    'cokernel.json': JSON.stringify(project),
  });
  const uri = client.uriOf('sum.v');
  const entries = (...files: string[]) =>
    files.map((file) => ({ uri: client.uriOf(file), module: file.split('.')[0] }));
  for (const scope of ['document', 'project'])
    expect(await client.ask('modules', { uri, scope })).toEqual(entries('parent.v', 'sum.v'));
  expect(await client.ask('modules', { scope: 'workspace' })).toEqual(
    entries('other.blif', 'parent.v', 'sum.v'),
  );
  await expect(client.ask('modules', { scope: 'document' })).rejects.toThrow(/'uri' must be/);
  expect(await client.ask('project', { uri })).toEqual({
    file: client.uriOf('cokernel.json'),
    configuration: 'chip',
    top: 'parent',
    goal: 'delay',
    text: expect.stringContaining('"chip"'),
  });
});

test('two modules are compared by their figures and their function', async () => {
  const hostile = '[x](command:run)<script>';
  const client = await start({
    'long.v': gate('long', 'a & b | a & c'),
    'short.v': gate('short', 'a & (b | c)'),
    'wrong.v': gate('long', 'a & b'),
    'broken.v': gate('broken', 'oops'),
    'odd.v': gate(`\\${hostile} `, `a & b & \\${hostile} `, `a, b, \\${hostile} `),
  });
  const compare = (second: string) =>
    client.ask('compare', {
      first: { uri: client.uriOf('long.v') },
      second: { uri: client.uriOf(second) },
    });
  const same = await compare('short.v');
  expect(same).toMatchObject({
    verdict: 'equivalent',
    totals: [{ literals: { written: 4 } }, { literals: { written: 3 } }],
  });
  expect(same.markdown).toMatch(/\| Logic \| 4 literals.* \| 3 literals \|[^]*## Equivalent/);
  const wrong = await compare('wrong.v');
  expect(wrong).toMatchObject({
    verdict: 'not-equivalent',
    counterexample: { inputs: [{ a: 1, b: 0, c: 1 }] },
  });
  expect(wrong.markdown).toContain('y is 1 in long.v and 0 in wrong.v');
  expect(await compare('broken.v')).toMatchObject({
    verdict: 'undecided',
    reason: 'broken has errors',
  });
  const odd = await compare('odd.v');
  expect(odd.verdict).toBe('ports-differ');
  const html = new MarkdownIt({ html: true, linkify: true }).render(odd.markdown);
  expect(html).not.toMatch(/<a |<script/);
  expect(html).toContain('[x](command:run)&lt;script&gt;');
});
