import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { Random } from '../engine/random';
import type { Report } from '../protocol/report';
import type { EditorSession } from './editor-session';

/** One operator on one line, and another that changes the logic. Lines count from 0. */
export interface Edit {
  readonly line: number;
  readonly column: number;
  readonly before: string;
  readonly after: string;
}

const SWAPS: Readonly<Record<string, string>> = {
  '&&': '||',
  '||': '&&',
  '==': '!=',
  '!=': '==',
  '&': '|',
  '|': '^',
  '^': '&',
  '+': '-',
  '-': '+',
  '=': '= ~',
  '<=': '<= ~',
};

/** Different edits of statements that cost gates, in a seeded order. */
export function logicEdits(file: string, { statements }: Report, count: number): Edit[] {
  const lines = readFileSync(file, 'utf8').split('\n');
  const costly = statements.filter(
    (each) => basename(each.file) === basename(file) && each.cells > 0,
  );
  const edits = [...new Set(costly.map(({ line }) => line - 1))].flatMap((line) => {
    const code = lines[line].replace(/\/\/.*|\[[^\]]*\]/g, (skipped) => '_'.repeat(skipped.length));
    const operators = [...code.matchAll(/(?<= )(?:&&|\|\||[=!<]=|[&|^+=-])(?= +[\w({!~])/g)];
    return operators.map(({ 0: before, index }) => ({
      line,
      column: index,
      before,
      after: SWAPS[before],
    }));
  });
  if (edits.length < count) throw new Error(`${file} has only ${edits.length} operators to edit.`);
  return Array.from(
    new Random(1).permutation(edits.length).slice(0, count),
    (index) => edits[index],
  );
}

export const undoing = (edit: Edit): Edit => ({ ...edit, before: edit.after, after: edit.before });

/** Waits until the module's new hints and lenses are in hand. */
export async function makeEdit(
  session: EditorSession,
  file: string,
  module: string,
  { line, column, before, after }: Edit,
): Promise<void> {
  const figures = session.nextFigures(module);
  await session.replace(file, line, column, column + before.length, after);
  await figures;
  await session.figuresOnScreen(file, line);
}

/** The milliseconds that an edit takes. It is then undone. */
export async function timeEdit(
  session: EditorSession,
  file: string,
  module: string,
  edit: Edit,
): Promise<number> {
  const start = performance.now();
  await makeEdit(session, file, module, edit);
  const milliseconds = performance.now() - start;
  await makeEdit(session, file, module, undoing(edit));
  return milliseconds;
}
