import { variablesOf } from '../../../engine/boolean/formula';
import type { Atom } from '../../../language/logic-site';
import { contains, type Span, textOf } from '../../../language/source';
import { spanOf } from '../../../language/syntax/tokens';
import type { NextState } from '../../../language/verilog/next-state';
import { readSiteOf } from '../../../language/verilog/sites/sites';
import type { Candidate } from './candidates';

const SHORT_NAME = /^\w{1,6}$/;
/** Without I and O, which look like digits. */
const LETTERS = 'ABCDEFGHJKLMNPQRSTUVWXYZ';

/** A short name stands for itself. Any other atom gets a letter that no atom has as its name. */
export function labelsOf(atoms: readonly Atom[]): string[] {
  const taken = new Set(atoms.map(({ text }) => text));
  let used = 0;
  const nextLetter = (): string => {
    const round = Math.floor(used / LETTERS.length);
    const letter = LETTERS[used++ % LETTERS.length] + (round === 0 ? '' : round);
    return taken.has(letter) ? nextLetter() : letter;
  };
  return atoms.map(({ text }) => (SHORT_NAME.test(text) ? text : nextLetter()));
}

/** Where an atom is written, or else where its function is. */
export function spanOfAtom(candidate: Candidate, index: number): Span {
  const { site, state, explained, span, home } = candidate;
  const atom = explained.atoms[index];
  if (state !== undefined) return spanInBlock(candidate, state, atom) ?? span;
  const expression = site && readSiteOf(site)?.reading.atoms[index];
  return expression ? spanOf(expression) : (occurrences(atom.text, home).at(0) ?? span);
}

/** The last mention up to the first assignment that depends on it. Of a `case`, that is the label. */
function spanInBlock({ module }: Candidate, state: NextState, atom: Atom): Span | undefined {
  const index = state.atoms.indexOf(atom);
  const choice = state.choices.find(({ condition, value }) =>
    [condition, value].some((formula) => variablesOf(formula).includes(index)),
  );
  const block = choice && module.blocks.find((each) => contains(each, choice.span));
  if (choice === undefined || block === undefined) return undefined;
  const isInValue = variablesOf(choice.value).includes(index);
  const before = { ...block, end: isInValue ? choice.span.end : choice.span.start };
  const text = atom.text.replace(/ \/\* line \d+ \*\/$/, '').replace(/^1'\((.*)\)$/, '$1');
  const label = text.split(/ ==\?? /).at(-1)!;
  return occurrences(text, before).at(-1) ?? occurrences(label, before).at(-1);
}

/** As whole words, however they are spaced. */
function occurrences(text: string, within: Span): Span[] {
  const words = text.trim().split(/\s+/);
  const pattern = words.map((word) => word.replace(/[^\w]/g, '\\$&')).join('\\s+');
  const found = textOf(within).matchAll(new RegExp(`(?<![\\w$.])${pattern}(?![\\w$[.])`, 'g'));
  return Array.from(found, ({ index, 0: { length } }) => ({
    file: within.file,
    start: within.start + index,
    end: within.start + index + length,
  }));
}
