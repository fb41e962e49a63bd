import type { SourceFile, Span } from '../source';

/** Finds the places that an edit has not touched, and how far it has moved each. */
export function shiftsAfterEdit(
  before: SourceFile,
  after: SourceFile,
): (place: Pick<Span, 'start' | 'end'>) => number | undefined {
  const [old, present] = [before.text, after.text];
  const growth = present.length - old.length;
  return ({ start, end }) => {
    // With the character after it, which could have joined its last word.
    const text = old.slice(start, end + 1);
    const isAt = (shift: number): boolean =>
      start + shift >= 0 && present.slice(start + shift, end + shift + 1) === text;
    return [0, growth].find(isAt);
  };
}
