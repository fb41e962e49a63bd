import { coverToRows } from '../../../engine/boolean/cover';
import { formulasEquivalent } from '../../../engine/boolean/equivalence';
import { not } from '../../../engine/boolean/formula';
import { multiplyOut } from '../../../engine/boolean/multiply-out';
import { Budget } from '../../../engine/budget';
import { remove } from '../../line-edits';
import type { Inlining } from '../../restructurer';
import { type TextEdit, textOf } from '../../source';
import { spanOf } from '../../syntax/tokens';
import type { Line, NamesLine } from '../parser';
import { formulaOf, variablesNamed } from '../sites';
import { inputsOf, outputOf, replaceCover } from './covers';

/** A cover can grow exponentially, and a long one is of no use to a reader. */
const MOST_NEW_ROWS = 32;
const WORK = 100_000;

/** Collapses a cover into those that read it. `users` are all other lines that name its output. */
export function inlineCover(
  line: NamesLine,
  users: readonly Line[],
  isAnnotated: boolean,
): Inlining | undefined {
  const name = outputOf(line);
  const isPort = users.some(({ $type }) => $type === 'Ports');
  const readers = users.filter((user) => user.$type === 'Names');
  if (isPort || isAnnotated || inputsOf(line).includes(name)) return undefined;
  if (readers.some((reader) => outputOf(reader) === name)) return undefined;
  const edits = readers.flatMap((reader) => collapse(line, reader) ?? []);
  if (edits.length === 0) return undefined;
  const isKept = edits.length < users.length || textOf(spanOf(line)).includes('#');
  const uses = edits.map(({ span }) => span);
  return { name, edits: isKept ? edits : [...edits, remove(spanOf(line))], uses, isKept };
}

function collapse(line: NamesLine, reader: NamesLine): TextEdit | undefined {
  const name = outputOf(line);
  const columns = inputsOf(reader).flatMap((each) => (each === name ? inputsOf(line) : each));
  const inputs = [...new Set(columns)];
  const values = variablesNamed(inputs);
  const formula = formulaOf(reader, values.set(name, formulaOf(line, values)));
  const { complemented, cover: old } = reader.table;
  const cover = multiplyOut(complemented ? not(formula) : formula, inputs.length, new Budget(WORK));
  if (!cover?.cubeCount || cover.cubeCount > old.cubeCount + MOST_NEW_ROWS) return undefined;
  const covers = [{ inputs, output: outputOf(reader), rows: coverToRows(cover), complemented }];
  const rewrite = replaceCover(reader, covers, inputs);
  const isProved = rewrite && formulasEquivalent(formula, rewrite.reread, new Budget(), WORK);
  return isProved ? rewrite.edits[0] : undefined;
}
