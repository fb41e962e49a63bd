const WIDTH = 100;

/** Joins words by blanks, and by `lineBreak` where a line would grow too long. */
export function wrap(words: readonly string[], lineBreak: string): string {
  let text = '';
  let column = 0;
  for (const word of words) {
    const isFull = column + word.length > WIDTH - 6;
    if (text !== '') text += isFull ? lineBreak : ' ';
    column = (isFull ? 0 : column + 1) + word.length;
    text += word;
  }
  return text;
}
