import { type Formula, operandsOf } from '../../engine/boolean/formula';
import type { Atom } from '../logic-site';
import type { Action } from './refactoring';

/** `y = a & c | b & c;  z = a | b | d`  →  `a_or_b = a | b;  y = a_or_b & c;  z = a_or_b | d` */
export const extract: Action = {
  id: 'extract',
  title: 'Extract shared logic into a wire',
  purpose: 'rewrite',
};

const LONGEST_NAME = 32;

const operatorWords: Readonly<Record<string, string>> = {
  '==': 'is',
  '!=': 'not',
  '<': 'lt',
  '<=': 'le',
  '>': 'gt',
  '>=': 'ge',
  '+': 'plus',
  '-': 'minus',
};

/**
 * A name that reads as the formula does, such as `valid_and_ready` or `op_add_or_sub`. Where that
 * is too long, it has only the last word of each signal, or the words that all start with, or the
 * name of a reader.
 */
export function wireNameFor(formula: Formula, atoms: readonly Atom[], reader: string): string {
  const named = leavesOf(formula).map((index) => wordsOf(atoms[index].text));
  const prefix = named[0].slice(0, sharedLength(named));
  const spell = (part: Formula, shorten: (words: string[]) => string[]): string[] => {
    if (part.kind === 'variable') return shorten(wordsOf(atoms[part.index].text));
    const operands = operandsOf(part).map((operand) => spell(operand, shorten));
    if (part.kind === 'not') return ['not', ...operands[0]];
    return operands.flatMap((words, index) => (index > 0 ? [part.kind, ...words] : words));
  };
  const isFlat = operandsOf(formula).every((part) => leavesOf(part).length === 1);
  const summary =
    !isFlat || formula.kind === 'xor' ? 'term' : formula.kind === 'or' ? 'any' : 'all';
  const names = [
    isFlat ? [...prefix, ...spell(formula, (words) => words.slice(prefix.length))] : [],
    isFlat ? spell(formula, lastWords) : [],
    prefix.length > 0 ? [...prefix.filter((word) => word !== 'is'), summary] : [],
    [...wordsOf(reader), 'term'],
  ].map((words) => words.join('_'));
  return names.find((name) => /^[a-z]/i.test(name) && name.length <= LONGEST_NAME) ?? 'shared_term';
}

/** From the last that is neither a number nor an operator. A comparison must not lose its sense. */
function lastWords(words: string[]): string[] {
  const isName = (word: string): boolean =>
    /^\D/.test(word) && !Object.values(operatorWords).includes(word);
  const isPlain = words.every((word) => isName(word) || /^(?:\d|is$)/.test(word));
  return isPlain ? words.slice(Math.max(0, words.findLastIndex(isName))) : words;
}

const leavesOf = (formula: Formula): number[] =>
  formula.kind === 'variable' ? [formula.index] : operandsOf(formula).flatMap(leavesOf);

/** How many words all lists start with, short of any whole list. */
function sharedLength(lists: readonly (readonly string[])[]): number {
  let length = 0;
  while (lists.every((words) => length + 1 < words.length && words[length] === lists[0][length]))
    length++;
  return length;
}

/** Without the marks of a port's direction, which a wire is not to inherit. */
function wordsOf(text: string): string[] {
  const bare = text.replace(/\d*'s?[bodh]/gi, '').replace(/\b[io]_(?=[a-z])|_[io]\b/g, '');
  return (bare.match(/[a-z\d]+|[=!<>]=|[-+<>]/gi) ?? []).map((word) =>
    /^\w/.test(word)
      ? word.replace(/^[A-Z\d]+$/, (capitals) => capitals.toLowerCase())
      : operatorWords[word],
  );
}
