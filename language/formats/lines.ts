import type { SourceFile, Span } from '../source';
import { Words } from './words';

export interface Word extends Span {
  readonly text: string;
}

/** The lines that hold something, each without its comment and the blanks around it. */
export function* linesOf(file: SourceFile): Generator<Word> {
  for (const lines = new Words(file, /[^\s\p{Cc}][^\r\n#]*/u); !lines.isAtEnd; lines.take()) {
    const text = lines.text.trimEnd();
    yield { file, start: lines.start, end: lines.start + text.length, text };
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
