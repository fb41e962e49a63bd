import type { SourceFile, Span } from '../../source';

export interface Word extends Span {
  readonly text: string;
}

/** The lines that hold something, each without its comment and the blanks around it. */
export function* linesOf(file: SourceFile): Generator<Word> {
  for (const { 0: line, index } of file.text.matchAll(/[^\s\p{Cc}][^\r\n]*/gu)) {
    const comment = line.indexOf('#');
    const text = (comment < 0 ? line : line.slice(0, comment)).trimEnd();
    if (text !== '') yield { file, start: index, end: index + text.length, text };
  }
}

/** A backslash that ends a line is no word: it only says that the list goes on. */
export function wordsOf({ file, start, text }: Word): Word[] {
  return Array.from(text.replace(/\\$/, '').matchAll(/[^\s\p{Cc}]+/gu), ({ 0: word, index }) => ({
    file,
    start: start + index,
    end: start + index + word.length,
    text: word,
  }));
}

export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;
