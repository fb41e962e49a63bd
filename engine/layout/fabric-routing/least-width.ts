export interface WidthRange {
  /** No narrower one can route. */
  readonly least: number;
  readonly estimate: number;
  readonly most: number;
}

/**
 * The attempt at the least width that succeeds, or else that at `most`. Steps from the estimate double
 * until they have passed the answer, which is then bisected. So the width below it has been seen to
 * fail, unless that is under `least`.
 */
export function searchLeastWidth<Attempt extends { readonly complete: boolean }>(
  { least, estimate, most }: WidthRange,
  attemptAt: (width: number) => Attempt,
): Attempt {
  let best: Attempt | undefined;
  let [failed, succeeded] = [least - 1, Infinity];
  let width = Math.min(most, estimate);
  for (let step = 0.5; ; step *= 2) {
    const attempt = attemptAt(width);
    if (attempt.complete) [best, succeeded] = [attempt, width];
    else failed = width;
    if (succeeded <= failed + 1 || failed >= most) return best ?? attempt;
    if (best === undefined) width = Math.min(most, failed + Math.ceil(step));
    else if (failed < least) width = Math.max(least, succeeded - Math.ceil(step));
    else width = Math.ceil((failed + succeeded) / 2);
  }
}
