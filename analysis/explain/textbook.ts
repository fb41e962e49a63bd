import { type Cover, formulaOfCover } from '../../engine/boolean/cover';
import { isop } from '../../engine/boolean/isop';
import { multiplyOut } from '../../engine/boolean/multiply-out';
import { Budget } from '../../engine/budget';
import type { Library } from '../../engine/library/library';
import { FindingError } from '../../language/findings/catalogue';
import { SourceFile } from '../../language/source';
import { parseOver, parseTextbook } from '../../language/textbook/parse';
import { printTextbook } from '../../language/textbook/print';
import type { Explanation } from '../../protocol/explanation';
import { InputError } from '../errors';
import { count } from '../wording';
import type { Detail } from './explain-site';
import { boundsOf, type Explained } from './explained';
import { functionFields } from './explanation';
import { functionAccount } from './function-account';
import type { Account } from './layout';
import { chartOf, chosenCover } from './working';

const DIVISOR_WORK = 400_000;

/** A function that was typed in textbook notation. */
export interface Exercise {
  readonly name: string;
  /** Says which expression stands for it. */
  readonly label: string;
  readonly explained: Explained;
  readonly divisor?: Cover;
}

/** Throws an `InputError` that points at the first fault. */
export function readExercise(text: string, divisorText?: string): Exercise {
  const { name, variables, formula, dontCares, isListed } = located('--expr', text, parseTextbook);
  const atoms = variables.map((variable) => ({ text: variable, precedence: Infinity }));
  const print: Explained['print'] = (shown, over = atoms) =>
    printTextbook(
      shown,
      over.map((atom) => atom.text),
    );
  const explained = { formula, atoms, dontCares, print };
  const divisor = divisorText === undefined ? undefined : readDivisor(divisorText, variables);
  return {
    name,
    divisor,
    ...(isListed ? minimized(explained) : { label: 'As written', explained }),
  };
}

/** The kernels of a list of minterms tell nothing, so a least cover stands for it. */
function minimized(listed: Explained): Pick<Exercise, 'label' | 'explained'> {
  const chart = chartOf(listed);
  const cover = typeof chart === 'string' ? isop(...boundsOf(listed)) : chosenCover(chart);
  const kind = typeof chart !== 'string' && chart.isLeast ? 'a least' : 'an irredundant';
  const explained = { ...listed, formula: formulaOfCover(cover) };
  return { label: `As ${kind} sum of ${count(cover.cubeCount, 'product')}`, explained };
}

function readDivisor(text: string, variables: readonly string[]): Cover {
  const formula = located('--divisor', text, (file) => parseOver(file, variables));
  const cover = multiplyOut(formula, variables.length, new Budget(DIVISOR_WORK));
  if (cover === undefined) throw new InputError('the divisor is too large to multiply out');
  if (cover.cubeCount === 0) throw new InputError('the divisor is 0');
  return cover;
}

const CONTEXT = 40;

function located<Result>(option: string, text: string, read: (file: SourceFile) => Result): Result {
  const line = text.replace(/\s/g, ' ');
  try {
    return read(new SourceFile(option, line));
  } catch (error) {
    if (!(error instanceof FindingError)) throw error;
    const { span, message } = error.finding;
    const from = Math.max(0, span.start - CONTEXT);
    const excerpt = line.slice(from, span.start + CONTEXT);
    const pointer = `${' '.repeat(span.start - from)}^`;
    throw new InputError(
      `${option}, column ${span.start + 1}: ${message}\n  ${excerpt}\n  ${pointer}`,
    );
  }
}

export function exerciseAccount(exercise: Exercise, detail: Detail, library: Library): Account {
  const { name, label, explained, divisor } = exercise;
  const names = explained.atoms.map(({ text }) => text);
  const part = functionAccount(explained, detail, { label, library, divisor });
  return {
    signal: { name, facts: [names.length > 0 ? `a function of ${names.join(', ')}` : 'constant'] },
    parts: { items: [part], omitted: 0 },
  };
}

export function exerciseExplanation(
  { name, explained, divisor }: Exercise,
  detail: Detail,
  library: Library,
): Explanation {
  return { schema: 1, signal: name, ...functionFields(explained, detail, library, divisor) };
}
