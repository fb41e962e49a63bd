import { count as counted } from '../../../protocol/numbers';
import { FindingError } from '../../findings/catalogue';
import type { Span } from '../../source';
import { type Word, wordsOf } from '../lines';

export interface KissRow {
  readonly span: Span;
  readonly input: string;
  readonly from: Word;
  readonly to: Word;
  readonly output: string;
}

/** Blanks may divide the inputs, and the outputs. Throws a `FindingError` at what is wrong. */
export function readRow(line: Word, inputCount: number, outputCount: number): KissRow {
  const words = wordsOf(line);
  let first = 0;
  for (let length = 0; length < inputCount && first < words.length; first++) {
    if (first > 0 && (!isMarks(words[first]) || words.length - first <= 2 + Math.sign(outputCount)))
      break;
    length += words[first].text.length;
  }
  const input = marksOf(words.slice(0, first), inputCount, 'input', line);
  if (words.length < first + 2 + Math.sign(outputCount)) {
    const inputs = inputCount > 0 ? 'the inputs, ' : '';
    const rest = outputCount > 0 ? ', the next state and the outputs' : ' and the next state';
    throw new FindingError('syntax', line, `Expected ${inputs}the present state${rest}`);
  }
  const [from, to, ...outputs] = words.slice(first);
  return { span: line, input, from, to, output: marksOf(outputs, outputCount, 'output', line) };
}

export const isMarks = ({ text }: Word): boolean => /^[01-]+$/.test(text);

function marksOf(words: readonly Word[], count: number, noun: string, line: Word): string {
  const wrong = words.find((word) => !isMarks(word));
  if (wrong !== undefined) {
    const message = `Expected 0, 1 or - for each ${noun}, not '${wrong.text}'`;
    throw new FindingError('syntax', wrong, message);
  }
  const marks = words.map(({ text }) => text).join('');
  if (marks.length === count) return marks;
  const span = words.length === 0 ? line : { ...words[0], end: words.at(-1)!.end };
  const message = `This row has ${counted(marks.length, noun)}, and the table has ${count}`;
  throw new FindingError('syntax', span, message);
}
