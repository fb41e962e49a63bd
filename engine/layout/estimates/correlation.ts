/** Pearson's, of two maps of the same tiles. It is no number if either is flat. */
export function correlationOf(first: ArrayLike<number>, second: ArrayLike<number>): number {
  const [one, other] = [first, second].map((values) => {
    const all = Array.from(values);
    const mean = all.reduce((sum, value) => sum + value, 0) / all.length;
    // Rounding must not give a flat map a shape.
    return all.map((value) => (Math.abs(value - mean) <= 1e-9 * Math.abs(mean) ? 0 : value - mean));
  });
  const dot = (left: readonly number[], right: readonly number[]): number =>
    left.reduce((sum, value, index) => sum + value * right[index], 0);
  return dot(one, other) / Math.sqrt(dot(one, one) * dot(other, other));
}
