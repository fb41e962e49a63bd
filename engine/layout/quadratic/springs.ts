/**
 * A sparse, symmetric system of linear equations, built from springs: its solution is where their
 * energy is least. It is positive definite if every unknown is tied to a fixed point, at least
 * through others.
 */
export class SpringSystem {
  readonly diagonal: Float64Array;
  readonly rightSide: Float64Array;
  /** The two unknowns of each spring. */
  private readonly ends: Int32Array;
  private readonly strengths: Float64Array;
  private springCount = 0;

  constructor(
    readonly size: number,
    mostSprings: number,
  ) {
    this.diagonal = new Float64Array(size);
    this.rightSide = new Float64Array(size);
    this.ends = new Int32Array(2 * mostSprings);
    this.strengths = new Float64Array(mostSprings);
  }

  clear(): void {
    this.diagonal.fill(0);
    this.rightSide.fill(0);
    this.springCount = 0;
  }

  join(one: number, other: number, strength: number): void {
    this.ends[2 * this.springCount] = one;
    this.ends[2 * this.springCount + 1] = other;
    this.strengths[this.springCount++] = strength;
    this.diagonal[one] += strength;
    this.diagonal[other] += strength;
  }

  /** A spring to a fixed point. */
  tie(unknown: number, position: number, strength: number): void {
    this.diagonal[unknown] += strength;
    this.rightSide[unknown] += strength * position;
  }

  /** A constant force on each unknown. */
  push(forces: Float64Array): void {
    for (let unknown = 0; unknown < this.size; unknown++)
      this.rightSide[unknown] += forces[unknown];
  }

  multiply(vector: Float64Array, product: Float64Array): void {
    const { size, diagonal, ends, strengths, springCount } = this;
    for (let index = 0; index < size; index++) product[index] = diagonal[index] * vector[index];
    for (let spring = 0; spring < springCount; spring++) {
      const one = ends[2 * spring];
      const other = ends[2 * spring + 1];
      product[one] -= strengths[spring] * vector[other];
      product[other] -= strengths[spring] * vector[one];
    }
  }
}
