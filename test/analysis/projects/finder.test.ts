import { expect, test } from 'vitest';
import { Workspace } from '../../../analysis/live/workspace';
import { scanInstantiations } from '../../../analysis/projects/scans';
import { folderWith } from '../scratch';
import { inverter, json, leafOfWires, leafStub, user } from './designs';

function workspaceWith(files) {
  const at = folderWith(files);
  const workspace = new Workspace();
  workspace.setFolders([at()]);
  return { at, workspace };
}

const leaf = inverter('leaf', 4);

test.each([
  [{ 'a/leaf.v': leaf }, undefined],
  [
    { 'a/leaf.v': leaf, 'b/leaf.v': leafOfWires },
    "The 'leaf' in a/leaf.v is used, as it is the nearest. It is also defined in b/leaf.v.",
  ],
  [
    { 'a/leaf.v': leafStub, 'b/leaf.v': leaf },
    "The 'leaf' in b/leaf.v is used, as it is the nearest that is not an empty stub. It is also defined in a/leaf.v (an empty stub).",
  ],
  [
    {
      'a/leaf.v': leaf,
      'b/leaf.v': leafStub,
      'cokernel.json': json({ configurations: { chip: { files: ['b/leaf.v', 'a/user.v'] } } }),
    },
    "The 'leaf' in b/leaf.v (an empty stub) is used, as the configuration 'chip' lists it. It is also defined in a/leaf.v.",
  ],
  [
    { 'a/user.v': user + leaf, 'a/leaf.v': leaf },
    "The 'leaf' in a/user.v is used, as it is in the same file. It is also defined in a/leaf.v.",
  ],
])('a choice is explained: %#', (files, explanation) => {
  const { at, workspace } = workspaceWith({ 'a/user.v': user, ...files });
  const snapshot = workspace.snapshotOf(at('a/user.v'));
  expect(snapshot.explainChoice('leaf', snapshot.files[0].source)).toBe(explanation);
});

test('an edit has the later files of a list parsed again only if it changes what carries over', () => {
  const { at, workspace } = workspaceWith({
    'cokernel.json': json({ files: ['w.vh', 'user.v', 'leaf.v'], defines: { A: 1 } }),
    'w.vh': '`define W 4',
    'user.v': user,
    'leaf.v': inverter('leaf', '`W'),
  });
  const before = workspace.parse(at('leaf.v'));
  workspace.edit(at('user.v'), `${user}// more\n`);
  expect(workspace.parse(at('leaf.v'))).toBe(before);
  workspace.edit(at('user.v'), `${user}\`undef W\n`);
  expect(workspace.parse(at('leaf.v')).findings).toContainEqual(
    expect.objectContaining({ code: 'undeclared' }),
  );
});

test('a snapshot that borrows macros is kept while nothing changes', () => {
  const { at, workspace } = workspaceWith({
    'w.vh': '`define W 2',
    'v.vh': '`define V 2',
    'leaf.v': inverter('leaf', '(`W + `V)'),
  });
  const snapshot = workspace.snapshotOf(at('leaf.v'));
  expect(snapshot.files[0].findings).toEqual([]);
  expect(workspace.snapshotOf(at('leaf.v'))).toBe(snapshot);
});

test('the scan sees each way to write an instance', () => {
  const text =
    'a u(); b#(1) u(); c u [1:0] (); d\n// why\nu(); \\e.f  u(); g \\u.v (); h `NAME ();';
  expect([...scanInstantiations(text)]).toEqual(
    expect.arrayContaining(['a', 'b', 'c', 'd', 'e.f', 'g', 'h']),
  );
});
