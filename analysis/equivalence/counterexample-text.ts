import type { Counterexample } from '../../protocol/equivalence';
import { count } from '../wording';

const MOST_DIFFERENCES = 8;
const WIDEST_IN_BINARY = 16;

/** The inputs of each step, then the bits that differ. `files` names the two designs. */
export function counterexampleLines(
  { step, inputs, differences }: Counterexample,
  files: readonly string[],
): string[] {
  const label = (index: number): string =>
    step === null ? 'inputs' : `${step === 'cycle' ? 'cycle' : 'step'} ${index}`;
  const when = step === null ? '' : ` at ${label(inputs.length - 1)}`;
  const hidden = differences.length - MOST_DIFFERENCES;
  return [
    ...inputs.map((values, index) => `${label(index)}: ${assignments(values).join(' ') || 'any'}`),
    ...differences
      .slice(0, MOST_DIFFERENCES)
      .map(
        ({ name, values }) =>
          `${name} is ${values[0]} in ${files[0]} and ${values[1]} in ${files[1]}${when}`,
      ),
    ...(hidden > 0 ? [`and ${count(hidden, 'more bit differs', 'more bits differ')}`] : []),
  ];
}

/** `a=1`, and `x[3:0]=4'b0101` for bits that follow each other. */
function assignments(values: Readonly<Record<string, number>>): string[] {
  const words: { stem: string; indices: number[]; bits: number[] }[] = [];
  for (const [name, value] of Object.entries(values)) {
    const [, stem = name, digits] = /^(.+)\[(0|-?[1-9]\d{0,8})\]$/.exec(name) ?? [];
    const indices = digits === undefined ? [] : [Number(digits)];
    const last = words.at(-1);
    if (last?.stem === stem && continues(last.indices, indices[0])) {
      last.indices.push(indices[0]);
      last.bits.push(value);
    } else words.push({ stem, indices, bits: [value] });
  }
  return words.map(({ stem, indices, bits }) => {
    if (bits.length === 1) return `${stem}${indices.map((index) => `[${index}]`)}=${bits[0]}`;
    return `${stem}[${indices.at(-1)}:${indices[0]}]=${numeral(bits)}`;
  });
}

function continues(indices: readonly number[], index: number | undefined): boolean {
  const stride = (index ?? NaN) - (indices.at(-1) ?? NaN);
  return indices.length > 1 ? stride === indices[1] - indices[0] : Math.abs(stride) === 1;
}

function numeral(bits: readonly number[]): string {
  const binary = bits.toReversed().join('');
  if (bits.length <= WIDEST_IN_BINARY) return `${bits.length}'b${binary}`;
  return `${bits.length}'h${BigInt(`0b${binary}`).toString(16)}`;
}
