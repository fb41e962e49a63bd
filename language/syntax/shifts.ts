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

/** How many characters two texts share at their start, and how many more at their end. */
export function commonEnds(old: string, present: string): { prefix: number; suffix: number } {
  const most = Math.min(old.length, present.length);
  const prefix = longest(most, (from, to) => old.slice(from, to) === present.slice(from, to));
  const fromEnd = (text: string, from: number, to: number): string =>
    text.slice(text.length - to, text.length - from);
  const suffix = longest(
    most - prefix,
    (from, to) => fromEnd(old, from, to) === fromEnd(present, from, to),
  );
  return { prefix, suffix };
}

/** By bisection, since comparing slices is far quicker than comparing characters. */
function longest(most: number, isAlike: (from: number, to: number) => boolean): number {
  let low = 0;
  for (let high = most; low < high;) {
    const middle = (low + high + 1) >> 1;
    if (isAlike(low, middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}
