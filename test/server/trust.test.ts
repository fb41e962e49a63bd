import { existsSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { lines, model } from '../analysis/designs';
import { folderWith } from '../analysis/scratch';
import { startClient } from './client';

const moduleWith = (...body: string[]) =>
  lines('module m (input clk, a, b, output y);', ...body, 'endmodule');
const plain = moduleWith('assign y = a & b;');
const refusal = 'outside the workspace, which is not trusted';

async function start(untrusted: boolean) {
  const outside = folderWith({
    'body.vh': 'assign y = a & b;\n',
    'rom.hex': '1 0\n',
    'child.v': 'module child (input a, output y); assign y = ~a; endmodule\n',
    'sub.blif': model('sub', 'a', 'y', '.names a y', '0 1'),
    'cokernel.json': '{}',
    'inner/own.vh': 'assign y = a;\n',
  });
  const client = await startClient({
    files: { 'own.vh': 'assign y = a | b;\n' },
    capabilities: { workspace: { workspaceFolders: true } },
    initializationOptions: { untrusted },
    ownProcess: untrusted,
  });
  symlinkSync(outside('body.vh'), client.at('link.vh'));
  symlinkSync(outside('child.v'), client.at('child.v'));
  symlinkSync(outside(), client.at('door'));
  symlinkSync('own.vh', client.at('alias.vh'));
  const findings = async (name: string, text: string) => {
    await client.open(name, text);
    const diagnostics = await client.diagnostics(name);
    return diagnostics
      .filter(({ code }) => !['unused', 'undriven'].includes(code))
      .map(({ range, message }) => `${range.start.line + 1}: ${message}`)
      .join('\n');
  };
  const designs = {
    'include.v': moduleWith(`\`include "${outside('body.vh')}"`),
    'link.v': moduleWith('`include "link.vh"'),
    'door.v': moduleWith('`include "door/body.vh"'),
    'rom.v': moduleWith(
      `reg rom [0:1]; initial $readmemh("${outside('rom.hex')}", rom);`,
      'assign y = rom[a];',
    ),
    'search.blif': `\n.search ${outside('sub.blif')}\n${model('t', 'a', 'y', '.subckt sub a=a y=y')}`,
  };
  return { ...client, outside, findings, designs };
}

test('a trusted workspace reads what lies outside it', async () => {
  const { findings, designs } = await start(false);
  for (const [name, text] of Object.entries(designs)) expect(await findings(name, text)).toBe('');
  expect(await findings('parent.v', moduleWith('child c (a, y);'))).toBe('');
});

test('an untrusted one refuses it at the line that names it, and reads its own files', async () => {
  const { findings, designs, outside, report, open } = await start(true);
  for (const [name, text] of Object.entries(designs))
    expect(await findings(name, text)).toMatch(new RegExp(`^2: .*${refusal}`, 'm'));
  expect(await findings('own.v', moduleWith('`include "alias.vh"'))).toBe('');

  // Neither the link in the workspace nor the folder of a file opened from outside gives the child.
  const parent = moduleWith('child c (a, y);');
  expect(await findings('parent.v', parent)).toMatch(/^2: .*'child'/);
  const stranger = pathToFileURL(outside('parent.v')).href;
  await open(stranger, parent);
  await expect(report(stranger)).rejects.toThrow(`cokernel.json': it is ${refusal}`);
});

test('so it does behind links whose real path is longer than the system allows', async () => {
  const { at, outside, findings } = await start(true);
  const deep = new Array(12).fill('d'.repeat(200)).join('/');
  mkdirSync(at(deep), { recursive: true });
  symlinkSync(deep, at('first'));
  mkdirSync(at(`first/${deep}`), { recursive: true });
  symlinkSync(deep, at('first/second'));
  symlinkSync(outside('body.vh'), at('first/second/body.vh'));
  try {
    const design = moduleWith('`include "first/second/body.vh"');
    expect(await findings('deep.v', design)).toContain(`a link may lead ${refusal}`);
  } finally {
    rmSync(at(`first/${'d'.repeat(200)}`), { recursive: true });
  }
});

test('so it does for what its settings and lists name', async () => {
  const { at, outside, open, report, uriOf, connection, waitFor } = await start(true);
  await open('a.v', plain);
  const use = (settings: object) => {
    writeFileSync(at('cokernel.json'), JSON.stringify(settings));
    return connection.sendNotification('workspace/didChangeWatchedFiles', { changes: [] });
  };
  for (const [key, name] of Object.entries({ library: 'cells.genlib', sdc: 'clocks.sdc' })) {
    await use({ [key]: outside(name) });
    await expect(report('a.v')).rejects.toThrow(`${name}': it is ${refusal}`);
  }
  writeFileSync(outside('list.f'), '');
  writeFileSync(at('own.f'), lines('a.v', outside('sub.blif')));
  for (const [settings, place, name] of [
    [{ files: ['a.v', outside('child.v')] }, 'cokernel.json', 'child.v'],
    [{ lists: ['door/list.f'] }, 'cokernel.json', 'list.f'],
    [{ lists: ['own.f'] }, 'own.f', 'sub.blif'],
  ] as const) {
    await use(settings);
    await expect(report('a.v')).rejects.toThrow();
    await waitFor(
      'textDocument/publishDiagnostics',
      ({ uri, diagnostics }) =>
        uri === uriOf(place) &&
        diagnostics.some(({ message }) => message.includes(name) && message.includes(refusal)),
    );
  }
});

test("a folder that joins the workspace is read, but not its parent's settings", async () => {
  const { outside, findings, report, connection } = await start(true);
  const added = [{ uri: pathToFileURL(outside('inner')).href, name: 'inner' }];
  await connection.sendNotification('workspace/didChangeWorkspaceFolders', {
    event: { added, removed: [] },
  });
  const uri = pathToFileURL(outside('inner/a.v')).href;
  expect(await findings(uri, moduleWith('`include "own.vh"'))).not.toContain('own.vh');
  await expect(report(uri)).rejects.toThrow(refusal);
  await expect(connection.sendRequest('cokernel/project', { uri })).rejects.toThrow(refusal);
});

test('nothing is written through a link that leads outside', async () => {
  const { at, outside, open, uriOf, connection } = await start(true);
  symlinkSync(outside('new.blif'), at('m.blif'));
  await open('a.v', plain);
  const exportTo = (target: string) =>
    connection.sendRequest('cokernel/export', { uri: uriOf('a.v'), kind: 'logic', target });
  for (const name of ['m.blif', 'door/new.blif'])
    await expect(exportTo(uriOf(name))).rejects.toThrow(refusal);
  expect(existsSync(outside('new.blif'))).toBe(false);
  await exportTo(pathToFileURL(outside('new.blif')).href);
  expect(existsSync(outside('new.blif'))).toBe(true);
});
