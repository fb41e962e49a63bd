import { countOnes } from '../../boolean/bits';
import { type TruthTable, variableWord } from '../../boolean/truth-table';
import { WORD_VARIABLES } from '../../boolean/truth-word';
import type { Budget } from '../../budget';
import { inputLiteral } from '../../netlist/aig';
import type { AssignmentVisitor } from './assignment';
import { earlierTwins, exchangeVariables, flippedWord, flipVariable } from './variable-moves';

/** Counts of minterms that no renaming of the variables changes. */
export interface Signature {
  readonly table: TruthTable;
  readonly ones: number;
  /** By variable: the ones where it is 1, and the minterms where flipping it flips the function. */
  readonly onesWhenSet: Int32Array;
  readonly influences: Int32Array;
}

/** A cell's side of a match. Its most influential pins are highest, as they tell the others apart. */
export interface SignedCell extends Signature {
  /** For each pin, its variable in the table. */
  readonly positions: readonly number[];
  /** For each variable, the nearest higher one that is symmetric with it, or -1. */
  readonly twins: Int32Array;
}

export function countTableOnes(words: Int32Array, start = 0, end: number = words.length): number {
  let ones = 0;
  for (let word = start; word < end; word++) ones += countOnes(words[word]);
  return ones;
}

export function signatureOf(table: TruthTable): Signature {
  const { variableCount, words } = table;
  const onesWhenSet = new Int32Array(variableCount);
  const influences = new Int32Array(variableCount);
  for (let variable = 0; variable < variableCount; variable++) {
    for (let word = 0; word < words.length; word++) {
      onesWhenSet[variable] += countOnes(words[word] & variableWord(variable, word));
      influences[variable] += countOnes(words[word] ^ flippedWord(words, word, variable));
    }
  }
  return { table, ones: countTableOnes(words), onesWhenSet, influences };
}

export function signCell({ variableCount, words }: TruthTable): SignedCell {
  const { influences } = signatureOf({ variableCount, words });
  const table = { variableCount, words: words.slice() };
  const pins = [...influences.keys()];
  const sorted = pins.toSorted((first, second) => influences[first] - influences[second]);
  for (const [position, pin] of sorted.entries()) {
    const from = pins.indexOf(pin);
    exchangeVariables(table.words, position, from);
    [pins[position], pins[from]] = [pin, pins[position]];
  }
  const twins = earlierTwins(table, [...pins.keys()].reverse());
  return { ...signatureOf(table), positions: pins.map((_, pin) => pins.indexOf(pin)), twins };
}

/**
 * NPN matching of up to 16 inputs. Finds every way in which a cell gives a function, but of those
 * that differ only by exchanging symmetric pins, one. Returns false if it was stopped.
 */
export function matchBySignatures(
  wanted: Signature,
  cell: SignedCell,
  visit: AssignmentVisitor,
  budget: Budget,
): boolean {
  const { variableCount, words } = wanted.table;
  if (variableCount !== cell.table.variableCount) return true;
  return [false, true].every((inverted) => {
    const ones = inverted ? 32 * words.length - wanted.ones : wanted.ones;
    if (ones !== cell.ones) return true;
    return new SignatureSearch(wanted, inverted, cell, visit, budget).assign(variableCount - 1);
  });
}

/**
 * Moves the function's variables under the cell's pins, from the highest down. A variable must
 * have the pin's signature, and then every cofactor by the pins so far must have as many ones in
 * both tables. At the last pin, that makes the tables equal.
 */
class SignatureSearch {
  private readonly words: Int32Array;
  private readonly onesWhenSet: Int32Array;
  /** The literal of the function that stands at each position of `words`. */
  private readonly wiring: number[];

  constructor(
    private readonly wanted: Signature,
    private readonly inverted: boolean,
    private readonly cell: SignedCell,
    private readonly visit: AssignmentVisitor,
    private readonly budget: Budget,
  ) {
    const { variableCount, words } = wanted.table;
    this.words = words.map((bits) => (inverted ? ~bits : bits));
    this.onesWhenSet = wanted.onesWhenSet.map((ones) =>
      inverted ? 16 * words.length - ones : ones,
    );
    this.wiring = Array.from({ length: variableCount }, (_, variable) => inputLiteral(variable));
  }

  assign(pin: number): boolean {
    const { wiring, cell, inverted } = this;
    if (pin < 0)
      return this.visit({ wiring: cell.positions.map((place) => wiring[place]), inverted });
    const bound = cell.twins[pin] < 0 ? Infinity : wiring[cell.twins[pin]];
    // Highest first, since the pin's twins then take the lower ones.
    for (const literal of wiring.slice(0, pin + 1).sort((first, second) => second - first)) {
      const variable = (literal >> 1) - 1;
      if (literal > bound || this.wanted.influences[variable] !== cell.influences[pin]) continue;
      const ones = this.onesWhenSet[variable];
      if (ones === cell.onesWhenSet[pin] && !this.tryAt(pin, literal, false)) return false;
      if (cell.ones - ones === cell.onesWhenSet[pin] && !this.tryAt(pin, literal, true)) {
        return false;
      }
    }
    return true;
  }

  private tryAt(pin: number, literal: number, negated: boolean): boolean {
    const { words, wiring } = this;
    if (!this.budget.spend(words.length)) return false;
    const position = wiring.indexOf(literal);
    exchangeVariables(words, position, pin);
    if (negated) flipVariable(words, pin);
    wiring[position] = wiring[pin];
    wiring[pin] = literal ^ Number(negated);
    const goesOn = !cofactorsAgree(words, this.cell.table.words, pin) || this.assign(pin - 1);
    wiring[pin] = wiring[position];
    wiring[position] = literal;
    if (negated) flipVariable(words, pin);
    exchangeVariables(words, position, pin);
    return goesOn;
  }
}

/** Whether each run of `2 ** freeVariables` minterms has as many ones in both tables. */
function cofactorsAgree(first: Int32Array, second: Int32Array, freeVariables: number): boolean {
  if (freeVariables < WORD_VARIABLES) {
    return first.every(
      (bits, word) => runCounts(bits, freeVariables) === runCounts(second[word], freeVariables),
    );
  }
  const step = 1 << (freeVariables - WORD_VARIABLES);
  for (let start = 0; start < first.length; start += step) {
    const end = start + step;
    if (countTableOnes(first, start, end) !== countTableOnes(second, start, end)) return false;
  }
  return true;
}

/** Each run of `2 ** freeVariables` bits, replaced by the number of its ones. */
function runCounts(bits: number, freeVariables: number): number {
  for (let variable = 0; variable < freeVariables; variable++) {
    const lower = ~variableWord(variable, 0);
    bits = ((bits & lower) + ((bits >>> (1 << variable)) & lower)) | 0;
  }
  return bits;
}
