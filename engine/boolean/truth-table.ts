import type { Cover } from './cover';
import { type Formula, operandsOf } from './formula';
import { cofactorWord, VARIABLE_WORDS, WORD_VARIABLES, wordDependsOn } from './truth-word';

export const MOST_TABLE_VARIABLES = 16;

/** Bit `i` is minterm `i`. Below five variables, the table is repeated to fill its one word. */
export interface TruthTable {
  readonly variableCount: number;
  readonly words: Int32Array;
}

export function wordCountOf(variableCount: number): number {
  if (variableCount > MOST_TABLE_VARIABLES) {
    throw new RangeError(`A truth table has at most ${MOST_TABLE_VARIABLES} variables.`);
  }
  return 1 << Math.max(0, variableCount - WORD_VARIABLES);
}

/** One word of the table of a variable by itself. */
export function variableWord(index: number, word: number): number {
  if (index < WORD_VARIABLES) return VARIABLE_WORDS[index];
  return -((word >> (index - WORD_VARIABLES)) & 1) | 0;
}

export function tableOfFormula(formula: Formula, variableCount: number): TruthTable {
  const words = new Int32Array(wordCountOf(variableCount));
  for (let word = 0; word < words.length; word++) words[word] = formulaWord(formula, word);
  return { variableCount, words };
}

/** One word of a formula's table. For up to five variables, word 0 is the whole of it. */
export function formulaWord(formula: Formula, word: number): number {
  switch (formula.kind) {
    case 'constant':
      return formula.value ? -1 : 0;
    case 'variable':
      return variableWord(formula.index, word);
    case 'not':
      return ~formulaWord(formula.operand, word);
    case 'mux': {
      const [select, high, low] = operandsOf(formula).map((each) => formulaWord(each, word));
      return (select & high) | (~select & low);
    }
    default: {
      const { kind, operands } = formula;
      let result = kind === 'and' ? -1 : 0;
      for (const operand of operands) {
        const bits = formulaWord(operand, word);
        result = kind === 'and' ? result & bits : kind === 'or' ? result | bits : result ^ bits;
      }
      return result;
    }
  }
}

export function tableOfCover(cover: Cover): TruthTable {
  const { variableCount } = cover;
  const words = new Int32Array(wordCountOf(variableCount));
  for (let cube = 0; cube < cover.cubeCount; cube++) {
    // The low variables choose bits within a word, and the high ones choose the words.
    let bits = -1;
    let fixed = 0;
    let values = 0;
    for (let index = 0; index < variableCount; index++) {
      const literals = (cover.words[cube] >>> (2 * index)) & 3;
      if (literals === 0) continue;
      if (index < WORD_VARIABLES) {
        bits &= literals === 1 ? VARIABLE_WORDS[index] : ~VARIABLE_WORDS[index];
      } else {
        fixed |= 1 << (index - WORD_VARIABLES);
        values |= (literals & 1) << (index - WORD_VARIABLES);
      }
    }
    for (let word = 0; word < words.length; word++) {
      if ((word & fixed) === values) words[word] |= bits;
    }
  }
  return { variableCount, words };
}

export function valueAt(table: TruthTable, minterm: number): boolean {
  return ((table.words[minterm >> 5] >>> minterm) & 1) === 1;
}

export function tablesEqual(first: TruthTable, second: TruthTable): boolean {
  return (
    first.variableCount === second.variableCount &&
    first.words.every((bits, word) => bits === second.words[word])
  );
}

export function complementTable({ variableCount, words }: TruthTable): TruthTable {
  return { variableCount, words: words.map((bits) => ~bits) };
}

export function cofactorTable(table: TruthTable, index: number, value: boolean): TruthTable {
  const { variableCount, words } = table;
  if (index < WORD_VARIABLES) {
    return { variableCount, words: words.map((bits) => cofactorWord(bits, index, value)) };
  }
  const step = 1 << (index - WORD_VARIABLES);
  return {
    variableCount,
    words: words.map((_, word) => words[value ? word | step : word & ~step]),
  };
}

export function tableDependsOn({ words }: TruthTable, index: number): boolean {
  if (index < WORD_VARIABLES) return words.some((bits) => wordDependsOn(bits, index));
  const step = 1 << (index - WORD_VARIABLES);
  return words.some((bits, word) => bits !== words[word ^ step]);
}

/** The variables that the function depends on, in ascending order. */
export function tableSupport(table: TruthTable): number[] {
  const variables = Array.from({ length: table.variableCount }, (_, index) => index);
  return variables.filter((index) => tableDependsOn(table, index));
}

/** As in `0x07`: the highest minterm first, and one digit for each four minterms. */
export function formatTable({ variableCount, words }: TruthTable): string {
  const bits = 1 << Math.min(variableCount, WORD_VARIABLES);
  const digits = Array.from(words, (word) =>
    ((word << (32 - bits)) >>> (32 - bits)).toString(16).padStart(bits >> 2, '0'),
  );
  return `0x${digits.reverse().join('')}`;
}
