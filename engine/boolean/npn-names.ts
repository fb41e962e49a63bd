import { countOnes } from './bits';
import { and, type Formula, mux, not, or, substitute, variable, xor } from './formula';
import { exactNpnCanonization, MOST_NPN_INPUTS } from './npn';
import { formatTable, tableOfFormula, tableSupport } from './truth-table';

/** The least truth table in the class of a function of up to `MOST_NPN_INPUTS` variables. */
export function npnClassOf(formula: Formula, variableCount: number): string {
  const { words } = tableOfFormula(formula, variableCount);
  const { low, high } = exactNpnCanonization(variableCount, words[0], words.at(-1));
  return formatTable({ variableCount, words: Int32Array.of(low, high).subarray(0, words.length) });
}

/** What designers call a function's NPN class, leaving aside the variables that do not matter. */
export function npnNameOf(formula: Formula, variableCount: number): string | undefined {
  if (variableCount > MOST_NPN_INPUTS) return undefined;
  const support = tableSupport(tableOfFormula(formula, variableCount));
  if (support.length < 2) return support.length === 0 ? 'constant' : 'buffer or inverter';
  const narrowed = substitute(formula, (index) => variable(Math.max(0, support.indexOf(index))));
  const ones = minorityOf(narrowed, support.length);
  const candidates = namedFunctions(support.length).filter(
    ([, named]) => minorityOf(named, support.length) === ones,
  );
  const own = candidates.length > 0 ? npnClassOf(narrowed, support.length) : undefined;
  return candidates.find(([, named]) => npnClassOf(named, support.length) === own)?.[0];
}

/** The lesser of the numbers of ones and zeros, which a whole class shares. */
function minorityOf(formula: Formula, variableCount: number): number {
  const { words } = tableOfFormula(formula, variableCount);
  const ones = words.reduce((sum, word) => sum + countOnes(word), 0);
  return Math.min(ones, 32 * words.length - ones);
}

type Named = readonly [name: string, formula: Formula];

function namedFunctions(count: number): Named[] {
  const all = Array.from({ length: count }, (_, index) => variable(index));
  const [a, b, c, d, e, f] = all;
  const special: Record<number, () => Named[]> = {
    3: () => [
      ['multiplexer', mux(a, b, c)],
      ['majority', atLeast(2, all)],
      ['AND of an XOR', and([a, xor([b, c])])],
      ['XOR of an AND', xor([a, and([b, c])])],
      ['one-hot', and([xor(all), not(and(all))])],
      ['all equal', or([and(all), not(or(all))])],
    ],
    4: () => [
      ['multiplexer with enable', and([a, mux(b, c, d)])],
      ['2-bit equality', and([xor([a, b]), xor([c, d])])],
      ['2-bit comparison', atLeast(2, [a, b, and([c, d])])],
      ['3 of 4', atLeast(3, all)],
    ],
    5: () => [
      ['majority', atLeast(3, all)],
      ['3-way multiplexer', mux(a, b, mux(c, d, e))],
    ],
    6: () => [
      ['4-way multiplexer', mux(a, mux(b, c, d), mux(b, e, f))],
      ['3-bit equality', and([xor([a, b]), xor([c, d]), xor([e, f])])],
    ],
  };
  return [
    [`AND${count} or OR${count}`, and(all)],
    [`XOR${count}`, xor(all)],
    ...(special[count]?.() ?? []),
    ...partitionsOf(count, count - 1)
      .filter(([largest]) => largest > 1)
      .map((sizes) => andOrOf(sizes, all)),
  ];
}

function andOrOf(sizes: readonly number[], variables: readonly Formula[]): Named {
  const rest = [...variables];
  const digits = sizes.join('');
  return [`AOI${digits} or OAI${digits}`, or(sizes.map((size) => and(rest.splice(0, size))))];
}

/** The ways to write a number as a falling sum of parts up to `largest`. */
function partitionsOf(total: number, largest: number): number[][] {
  if (total === 0) return [[]];
  return Array.from({ length: Math.min(total, largest) }, (_, index) => index + 1).flatMap((part) =>
    partitionsOf(total - part, part).map((rest) => [part, ...rest]),
  );
}

function atLeast(least: number, operands: readonly Formula[]): Formula {
  if (least === 1) return or(operands);
  if (least === operands.length) return and(operands);
  const [first, ...rest] = operands;
  return mux(first, atLeast(least - 1, rest), atLeast(least, rest));
}
