import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { figuresOf } from '../../analysis/figures/module-figures';
import { openFiles } from '../../analysis/open-files';
import { inPlace } from '../../analysis/threads/executor';
import { chooseTop } from '../../analysis/top';

/** A folder with these files, removed when the test ends. The result gives paths in it. */
export function folderWith(files: Record<string, string | Buffer> = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'cokernel-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), contents);
  }
  return (name = '') => join(folder, name);
}

/** Opens the designs among these files, in order. */
export function snapshotOf(files: Record<string, string>) {
  const designs = Object.keys(files).filter((name) => /\.(blif|v|sv)$/.test(name));
  return openFiles(designs.map(folderWith(files)));
}

export function figuresFor(files: Record<string, string>, top?: string) {
  const snapshot = snapshotOf(files);
  return figuresOf(snapshot, chooseTop(snapshot, top).definition, inPlace);
}
