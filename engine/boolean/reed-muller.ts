import { countOnes, lowestOne } from './bits';
import { formulaOfLiteral } from './cover';
import { and, type Formula, xor } from './formula';
import { type TruthTable, valueAt } from './truth-table';
import { VARIABLE_WORDS, WORD_VARIABLES } from './truth-word';

/** Up to here every polarity is tried, which takes the square of the table's size. */
const MOST_VARIABLES_EXACT = 10;

/** An exclusive-or of products in which each variable has one phase throughout. */
export interface ReedMullerForm {
  /** Bit `i` is set if variable `i` is complemented. */
  readonly polarity: number;
  /** Entry `m` is set if the product of the variables in `m` is a term. */
  readonly terms: TruthTable;
  readonly literals: number;
}

/**
 * The fixed-polarity Reed–Muller form with fewest literals, and then fewest complemented variables.
 * Above ten variables it is a local optimum: no change of one variable's phase improves it.
 */
export function reedMullerForm(table: TruthTable): ReedMullerForm {
  const spectrum = new Spectrum(table);
  return table.variableCount <= MOST_VARIABLES_EXACT
    ? exactPolarity(spectrum)
    : heuristicPolarity(spectrum);
}

/** Its terms in the order of a dictionary. The term 1 complements the whole. */
export function formulaOfReedMuller({ polarity, terms }: ReedMullerForm): Formula {
  const products: Formula[] = [];
  function addFrom(first: number, chosen: number, factors: readonly Formula[]): void {
    if (valueAt(terms, chosen)) products.push(and(factors));
    for (let index = first; index < terms.variableCount; index++) {
      const literal = formulaOfLiteral(2 * index + ((polarity >> index) & 1));
      addFrom(index + 1, chosen | (1 << index), [...factors, literal]);
    }
  }
  addFrom(0, 0, []);
  return xor(products);
}

/** Visits the polarities in Gray code, so that each differs from the last in one variable. */
function exactPolarity(spectrum: Spectrum): ReedMullerForm {
  let best = spectrum.toForm();
  for (let step = 1; step < 1 << spectrum.variableCount; step++) {
    spectrum.flip(lowestOne(step));
    if (spectrum.improvesOn(best)) best = spectrum.toForm();
  }
  return best;
}

function heuristicPolarity(spectrum: Spectrum): ReedMullerForm {
  const { variableCount } = spectrum;
  let best = spectrum.toForm();
  for (let index = 0, idle = 0; idle < variableCount; index = (index + 1) % variableCount, idle++) {
    spectrum.flip(index);
    if (spectrum.improvesOn(best)) [best, idle] = [spectrum.toForm(), 0];
    else spectrum.flip(index);
  }
  return best;
}

/** The terms of a function under one polarity, which starts positive. */
class Spectrum {
  readonly variableCount: number;
  private readonly words: Int32Array;
  private polarity = 0;

  constructor({ variableCount, words }: TruthTable) {
    this.variableCount = variableCount;
    const used = variableCount < WORD_VARIABLES ? (1 << (1 << variableCount)) - 1 : -1;
    this.words = words.map((bits) => bits & used);
    // Davio's expansion: f = f(0) ^ x & (f(0) ^ f(1)).
    for (let index = 0; index < variableCount; index++) this.addHalf(index, 'with');
  }

  /** As `x = 1 ^ ~x`, each term with the variable brings in the same term without it. */
  flip(index: number): void {
    this.addHalf(index, 'without');
    this.polarity ^= 1 << index;
  }

  improvesOn({ literals, polarity }: ReedMullerForm): boolean {
    return (this.countLiterals() - literals || countOnes(this.polarity) - countOnes(polarity)) < 0;
  }

  toForm(): ReedMullerForm {
    const terms = { variableCount: this.variableCount, words: this.words.slice() };
    return { polarity: this.polarity, terms, literals: this.countLiterals() };
  }

  /** Adds to the entries with, or without, a variable their counterparts in the other half. */
  private addHalf(index: number, target: 'with' | 'without'): void {
    const { words } = this;
    const isWith = target === 'with';
    for (let word = 0; word < words.length; word++) {
      if (index < WORD_VARIABLES) {
        const [mask, shift] = [VARIABLE_WORDS[index], 1 << index];
        words[word] ^= isWith ? (words[word] & ~mask) << shift : (words[word] & mask) >>> shift;
      } else {
        const step = 1 << (index - WORD_VARIABLES);
        if (((word & step) !== 0) === isWith) words[word] ^= words[word ^ step];
      }
    }
  }

  private countLiterals(): number {
    let count = 0;
    for (let word = 0; word < this.words.length; word++) {
      const bits = this.words[word];
      if (bits === 0) continue;
      count += countOnes(bits) * countOnes(word);
      for (let index = 0; index < WORD_VARIABLES; index++)
        count += countOnes(bits & VARIABLE_WORDS[index]);
    }
    return count;
  }
}
