import { rmSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Workspace } from '../../../analysis/live/workspace';
import { scanDefinitions } from '../../../analysis/projects/scans';
import { textOf } from '../../../language/source';
import { child, lines, nandLibrary, parent, small } from '../designs';
import { folderWith } from '../scratch';

function workspaceWith(files) {
  const at = folderWith(files);
  const workspace = new Workspace();
  workspace.setFolders([at()]);
  const top = at('rtl/parent.blif');
  workspace.edit(top, parent);
  const snapshot = () => workspace.snapshotOf(top);
  const childFile = () => {
    const [found] = snapshot().elaborate(snapshot().definitions[0]).children.values();
    return found?.definition.span.file.path;
  };
  return { at, workspace, snapshot, childFile };
}

test('a module is found in the nearest file that is no stub, whether that is open or not', () => {
  const stub = lines('.model child', '.inputs p q', '.outputs r', '.blackbox', '.end');
  const { at, workspace, childFile } = workspaceWith({
    'a/far/away.blif': child,
    'rtl/lib/near.blif': child,
    'rtl/stub.blif': stub,
    'rtl/node_modules/x.blif': child,
  });
  expect(childFile()).toBe(at('rtl/lib/near.blif'));
  workspace.edit(at('a/far/away.blif'), child);
  expect(childFile()).toBe(at('rtl/lib/near.blif'));
  workspace.edit(at('rtl/lib/near.blif'), small);
  expect(childFile()).toBe(at('a/far/away.blif'));
});

test('files that come and go on disk are noticed', () => {
  const { at, workspace, childFile } = workspaceWith({ 'binary.blif': Buffer.alloc(9) });
  expect(childFile()).toBeUndefined();
  writeFileSync(at('new.blif'), child);
  workspace.diskChanged();
  expect(childFile()).toBe(at('new.blif'));
  rmSync(at('new.blif'));
  expect(childFile()).toBeUndefined();
});

test('a snapshot is replaced exactly when something that it used changes', () => {
  const { at, workspace, snapshot, childFile } = workspaceWith({
    'child.blif': child,
    'nand.genlib': nandLibrary,
  });
  const replacedBy = (change: () => void) => {
    childFile();
    const before = snapshot();
    change();
    const replaced = snapshot() !== before;
    expect(before.signal.aborted).toBe(replaced);
    return replaced;
  };
  expect(replacedBy(() => workspace.edit(at('other.blif'), small))).toBe(false);
  expect(replacedBy(() => workspace.edit(at('child.blif'), child))).toBe(false);
  expect(replacedBy(() => workspace.diskChanged())).toBe(false);
  expect(replacedBy(() => workspace.edit(at('child.blif'), `${child}\n`))).toBe(true);
  expect(replacedBy(() => workspace.close(at('child.blif')))).toBe(true);
  expect(replacedBy(() => workspace.setSettings({ library: ['nand.genlib'] }))).toBe(true);
  expect(replacedBy(() => writeFileSync(at('nand.genlib'), `${nandLibrary}\n`))).toBe(true);
  expect(replacedBy(() => writeFileSync(at('cokernel.json'), '{}'))).toBe(true);
});

test('the scan sees each way to start a definition', () => {
  const text = lines(
    '// the next module',
    'module a(input x); endmodule module automatic b#(parameter P = 1);',
    'package c; interface\n d; module \\e(0) ;',
    '.model f.g',
  );
  expect([...scanDefinitions(text)]).toEqual(
    expect.arrayContaining(['a', 'b', 'c', 'd', 'e(0)', 'f.g']),
  );
});

test.each([
  [{ layout: { stack: 2, route: true } }, ['2']],
  [
    {
      layout: { route: true },
      configurations: { tall: { files: 'rtl/parent.blif', layout: { stack: 2 } } },
    },
    ['2'],
  ],
  [{ layout: { stack: 2, route: false } }, []],
  [{ layout: { stack: 1, route: true } }, []],
])('a stack that cannot be routed is a fault at the stack: %j', (settings, places) => {
  const { workspace, snapshot } = workspaceWith({ 'cokernel.json': JSON.stringify(settings) });
  snapshot();
  expect(workspace.settingsFindings().map(({ span, message }) => [textOf(span), message])).toEqual(
    places.map((place) => [place, "A stack of 2 layers does not combine with routing ('route')"]),
  );
});
