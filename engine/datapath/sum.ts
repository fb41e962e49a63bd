import { FALSE, type Literal, negate, TRUE } from '../netlist/aig';
import type { AigBuilder } from '../netlist/aig-builder';

/** A bit that counts `2 ** column`, or minus that. */
export interface Term {
  readonly literal: Literal;
  readonly column: number;
  readonly negative: boolean;
}

/** The terms of a word. A sign extension is one negative term, however long it is. */
export function termsOfWord(word: readonly Literal[]): Term[] {
  if (word.every((literal) => literal <= TRUE)) return termsOfConstant(word);
  let top = word.length - 1;
  while (top > 0 && word[top - 1] === word[top]) top--;
  const extended = top < word.length - 1;
  return word
    .slice(0, top + 1)
    .map((literal, column) => ({ literal, column, negative: extended && column === top }))
    .filter((term) => term.literal !== FALSE);
}

/** Canonical signed digits: a run of three or more ones becomes a difference of two terms. */
function termsOfConstant(word: readonly Literal[]): Term[] {
  const terms: Term[] = [];
  const bits = [...word];
  for (let column = 0; column < bits.length; column++) {
    if (bits[column] === FALSE) continue;
    let end = column;
    while (bits[end] === TRUE) end++;
    const negative = end - column >= 3;
    terms.push({ literal: TRUE, column, negative });
    if (!negative) continue;
    if (end < bits.length) bits[end] = TRUE;
    column = end - 1;
  }
  return terms;
}

export function negatedTerms(terms: readonly Term[]): Term[] {
  return terms.map((term) => ({ ...term, negative: !term.negative }));
}

/** The partial products below `width`. */
export function termsOfProduct(
  aig: AigBuilder,
  left: readonly Term[],
  right: readonly Term[],
  width: number,
): Term[] {
  const terms: Term[] = [];
  for (const second of right) {
    for (const first of left) {
      const column = first.column + second.column;
      if (column >= width) continue;
      const literal = aig.and(first.literal, second.literal);
      terms.push({ literal, column, negative: first.negative !== second.negative });
    }
  }
  return terms;
}

interface TimedBit {
  readonly literal: Literal;
  /** The number of adders before it. */
  readonly delay: number;
}

/**
 * Adds up terms modulo `2 ** width`. Each column is reduced by adding its three earliest bits
 * (Stelling et al., "Optimal Circuits for Parallel Multipliers"), which makes a carry-save tree of
 * many operands, and a ripple-carry adder of two.
 */
export function sumOfTerms(aig: AigBuilder, terms: readonly Term[], width: number): Literal[] {
  const columns = columnsOf(terms, width);
  const sum: Literal[] = [];
  for (let column = 0; column < width; column++) {
    const bits = columns[column].sort((first, second) => second.delay - first.delay);
    while (bits.length > 1) {
      const taken = bits.splice(bits.length % 2 === 0 ? -2 : -3).reverse();
      const added = fullAdder(aig, taken[0].literal, taken[1].literal, taken[2]?.literal ?? FALSE);
      const delay = taken[taken.length - 1].delay + 1;
      const position = bits.findLastIndex((bit) => bit.delay > delay) + 1;
      bits.splice(position, 0, { literal: added.sum, delay });
      if (added.carry !== FALSE) columns[column + 1]?.push({ literal: added.carry, delay });
    }
    sum.push(bits[0]?.literal ?? FALSE);
  }
  return sum;
}

/** A negative term `-x` is `!x - 1`; all constants are gathered into one word. */
function columnsOf(terms: readonly Term[], width: number): TimedBit[][] {
  const columns = Array.from({ length: width }, (): TimedBit[] => []);
  const constant = new Int32Array(width + 1);
  for (const { literal, column, negative } of terms) {
    if (column >= width) continue;
    const positive = negative ? negate(literal) : literal;
    if (negative) constant[column]--;
    if (positive === TRUE) constant[column]++;
    else if (positive !== FALSE) columns[column].push({ literal: positive, delay: 0 });
  }
  for (let column = 0; column < width; column++) {
    constant[column + 1] += constant[column] >> 1;
    if (constant[column] & 1) columns[column].push({ literal: TRUE, delay: -1 });
  }
  return columns;
}

/** Seven AND nodes: the carry reuses a node of each exclusive-or. */
export function fullAdder(
  aig: AigBuilder,
  first: Literal,
  second: Literal,
  carryIn: Literal,
): { sum: Literal; carry: Literal } {
  const generate = aig.and(first, second);
  const either = aig.or(first, second);
  const propagate = aig.and(negate(generate), either);
  const passed = aig.and(propagate, carryIn);
  const sum = aig.and(negate(passed), aig.or(propagate, carryIn));
  return {
    sum,
    carry: generate === FALSE ? passed : carryOf(aig, generate, either, passed, carryIn),
  };
}

/** With a constant 1 among the operands, the carry is a plain OR of the other two. */
function carryOf(
  aig: AigBuilder,
  generate: Literal,
  either: Literal,
  passed: Literal,
  carryIn: Literal,
): Literal {
  if (carryIn === TRUE) return either;
  return aig.or(generate, either === TRUE ? carryIn : passed);
}
