/** One line of the table: our figure beside a peer's, taken in the same run. Less is better. */
export interface Measurement {
  name: string;
  unit: string;
  measured: number;
  /** The peer and its command, in a few words. */
  peerName: string;
  peer: number;
  /** The most that `measured / peer` may be. Without it the line only informs. */
  target?: number;
  /** The least that it may be, where the aim is to agree with the peer. */
  least?: number;
}

/** One file of this folder, and one line of `suites` in main.ts. */
export interface Suite {
  name: string;
  run(): Measurement[] | Promise<Measurement[]>;
}

export const sum = (values: Iterable<number>): number =>
  [...values].reduce((one, other) => one + other, 0);

export const mean = (values: readonly number[]): number => sum(values) / values.length;

/** The ratio of two geometric means is the geometric mean of the ratios. */
export function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

export function median(values: readonly number[]): number {
  const sorted = [...values].sort((left, right) => left - right);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

/** The least value that this share of the values does not exceed. */
export function percentile(values: readonly number[], share: number): number {
  return values.toSorted((left, right) => left - right)[Math.ceil(share * values.length) - 1];
}

/** Those that an environment variable lists with commas, or else all. */
export function chosen(variable: string, known: readonly string[]): readonly string[] {
  const names = process.env[variable] ? process.env[variable].split(',') : known;
  const unknown = names.find((name) => !known.includes(name));
  if (unknown === undefined) return names;
  throw new Error(`${variable} names "${unknown}", which is none of: ${known.join(', ')}.`);
}

/** Of the products of two lists' deviations from their means. */
export function covariance(first: readonly number[], second: readonly number[]): number {
  const [firstMean, secondMean] = [mean(first), mean(second)];
  return mean(first.map((value, index) => (value - firstMean) * (second[index] - secondMean)));
}

/** Pearson's. */
export function correlation(first: readonly number[], second: readonly number[]): number {
  return (
    covariance(first, second) / Math.sqrt(covariance(first, first) * covariance(second, second))
  );
}
