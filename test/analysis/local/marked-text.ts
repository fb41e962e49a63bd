import * as path from 'node:path';
import { FileStore } from '../../../analysis/file-store';
import { Snapshot } from '../../../analysis/snapshot';
import { genericLibrary } from '../../../engine/library/generic';

/** One file's text, in which `<|>` marks the cursor, with its first module. */
export function openMarked(name: string, marked: string) {
  const store = new FileStore();
  store.open(path.resolve(name), marked.replace('<|>', ''));
  const source = store.read(path.resolve(name));
  const project = {
    root: process.cwd(),
    library: genericLibrary,
    seed: 1,
    effort: 'default',
    goal: 'area',
  };
  const outside = { findDefiningFile: () => undefined, findFile: () => undefined };
  const snapshot = new Snapshot([store.parse(source)], project, outside);
  const module = snapshot.elaborate(snapshot.definitions[0]);
  return { snapshot, source, module, offset: marked.indexOf('<|>') };
}

/** A model whose output `y` is one cover of the inputs. */
export function coverModel(inputs: string, rows: readonly string[], value = 1) {
  const cover = rows.map((row) => `${row} ${value}\n`).join('');
  return `.model m\n.inputs ${inputs}\n.outputs y\n.names ${inputs} y\n${cover}.end\n`;
}

/** `(a + b + c)(d + e)f + g`, multiplied out. */
export const nineteenLiterals = coverModel('a b c d e f g', [
  ...['1--1-1-', '1---11-', '-1-1-1-', '-1--11-', '--11-1-', '--1-11-'],
  '------1',
]);
