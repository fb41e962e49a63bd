const BISECTIONS = 120;
/** A leak that is less than this over the whole length does not bend the waves. */
const LEAST_LEAK = 1e-9;

/**
 * The eigenvectors of the linear elements along one axis, whose ends give off heat. Each is scaled so
 * that the integral of its square is 1.
 */
export class Waves {
  readonly size: number;
  /** For each wave, the integral of its slope's square, and the sum of its squares at both ends. */
  readonly slopes: Float64Array;
  readonly ends: Float64Array;
  /** The value of each wave at each node: by wave, and by node. */
  readonly byWave: Float64Array;
  readonly byNode: Float64Array;

  /** `leak` is what the ends give off, over the conductivity. With 0 the waves are cosines. */
  constructor(tiles: number, length: number, leak: number) {
    const size = (this.size = tiles + 1);
    const each = (of: (index: number) => number): Float64Array =>
      Float64Array.from({ length: size }, (_, index) => of(index));
    const cosine = (steps: number): number => Math.cos((Math.PI * steps) / tiles);
    const heights = each((wave) =>
      Math.sqrt((wave % tiles === 0 ? 3 : 6) / ((2 + cosine(wave)) * length * tiles)),
    );
    const slopes = each((wave) => (6 * (1 - cosine(wave))) / (2 + cosine(wave)) / length ** 2);
    const bend = leak * length * tiles < LEAST_LEAK ? 0 : leak;
    const mixes = Array.from(slopes, (_, wave) => mixOf(wave, slopes, heights, bend));
    const valueOf = (wave: number, node: number): number =>
      mixes[wave].reduce(
        (sum, share, part) => sum + share * heights[part] * cosine(part * node),
        0,
      );
    this.byWave = Float64Array.from({ length: size * size }, (_, entry) =>
      valueOf(Math.floor(entry / size), entry % size),
    );
    this.byNode = this.byWave.map(
      (_, entry) => this.byWave[(entry % size) * size + Math.floor(entry / size)],
    );
    this.slopes = each((wave) =>
      mixes[wave].reduce((sum, share, part) => sum + share ** 2 * slopes[part], 0),
    );
    this.ends = each((wave) => 2 * this.byWave[wave * size] ** 2);
  }

  /** Multiplies by one of the two tables, along the axis whose neighbours lie `stride` apart. */
  transform(table: Float64Array, from: Float64Array, to: Float64Array, stride: number): void {
    const { size } = this;
    for (let block = 0; block < from.length; block += size * stride) {
      for (let first = block; first < block + stride; first++) {
        for (let row = 0; row < size; row++) {
          let sum = 0;
          for (let column = 0; column < size; column++) {
            sum += table[row * size + column] * from[first + column * stride];
          }
          to[first + row * stride] = sum;
        }
      }
    }
  }
}

/**
 * A wave as a mix of the cosines. Among those of one parity, the leak adds a matrix of rank one to
 * the diagonal `slopes`, so each eigenvalue is a root of the secular equation (Golub).
 */
function mixOf(
  wave: number,
  slopes: Float64Array,
  heights: Float64Array,
  leak: number,
): Float64Array {
  if (leak === 0) return slopes.map((_, part) => Number(part === wave));
  const weights = heights.map((height, part) => ((part - wave) % 2 === 0 ? height : 0));
  const mixAt = (shift: number): Float64Array =>
    weights.map((weight, part) => weight && weight / (slopes[part] - slopes[wave] - shift));
  const dot = (one: Float64Array, other: Float64Array): number =>
    one.reduce((sum, value, part) => sum + value * other[part], 0);
  const gap = wave + 2 < slopes.length ? slopes[wave + 2] - slopes[wave] : Infinity;
  let [low, high] = [0, Math.min(gap, 2 * leak * dot(weights, weights))];
  for (let step = 0; step < BISECTIONS; step++) {
    const middle = (low + high) / 2;
    if (1 + 2 * leak * dot(weights, mixAt(middle)) < 0) low = middle;
    else high = middle;
  }
  const mix = mixAt((low + high) / 2);
  const norm = Math.sqrt(dot(mix, mix));
  return mix.map((share) => share / norm);
}
