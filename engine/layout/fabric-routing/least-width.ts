/**
 * The attempt at the least width that succeeds, or else that at `most`. Steps from the estimate double
 * until they have passed the answer, which is then bisected. So the width below it has been seen to fail.
 */
export function searchLeastWidth<Attempt extends { readonly complete: boolean }>(
  estimate: number,
  most: number,
  attemptAt: (width: number) => Attempt,
): Attempt {
  let best: Attempt | undefined;
  let [failed, succeeded] = [0, Infinity];
  let width = Math.min(most, estimate);
  for (let step = 0.5; ; step *= 2) {
    const attempt = attemptAt(width);
    if (attempt.complete) [best, succeeded] = [attempt, width];
    else failed = width;
    if (succeeded === failed + 1 || failed === most) return best ?? attempt;
    if (best === undefined) width = Math.min(most, failed + Math.ceil(step));
    else if (failed === 0) width = Math.max(1, succeeded - Math.ceil(step));
    else width = Math.ceil((failed + succeeded) / 2);
  }
}
