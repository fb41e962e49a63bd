/** The least of 1, 2 or 5 times a power of ten that is no less than a positive value. */
export function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return multipleOf(
    power,
    [1, 2, 5, 10].find((factor) => factor * power >= least * (1 - 1e-9))!,
  );
}

/** Without the noise of a product such as 3 × 0.1, and never -0. */
export const multipleOf = (step: number, times: number): number =>
  Number((step * times).toPrecision(12)) + 0;
