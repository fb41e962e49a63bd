import type { Elements } from './elements';

/** The cosines along one axis. They make both matrices of its linear elements diagonal. */
class Cosines {
  readonly size: number;
  /** Symmetric: the value of a mode at a node. */
  readonly table: Float64Array;
  /** For each mode, the integral of its slope's square, and of its own. */
  readonly slopes: Float64Array;
  readonly values: Float64Array;

  constructor(tiles: number, length: number) {
    const size = (this.size = tiles + 1);
    const cosine = (steps: number): number => Math.cos((Math.PI * steps) / tiles);
    const norm = (mode: number): number => (mode % tiles === 0 ? tiles : tiles / 2);
    const each = (of: (cosine: number) => number): Float64Array =>
      Float64Array.from({ length: size }, (_, mode) => norm(mode) * of(cosine(mode)));
    this.table = Float64Array.from({ length: size * size }, (_, entry) =>
      cosine(Math.floor(entry / size) * (entry % size)),
    );
    this.slopes = each((value) => (2 * (1 - value)) / length);
    this.values = each((value) => ((2 + value) * length) / 3);
  }

  /** Along the axis whose neighbours lie `stride` apart. */
  transform(from: Float64Array, to: Float64Array, stride: number): void {
    const { size, table } = this;
    for (let block = 0; block < from.length; block += size * stride) {
      for (let first = block; first < block + stride; first++) {
        for (let mode = 0; mode < size; mode++) {
          let sum = 0;
          for (let node = 0; node < size; node++) {
            sum += table[mode * size + node] * from[first + node * stride];
          }
          to[first + mode * stride] = sum;
        }
      }
    }
  }
}

/**
 * A preconditioner, as a basis S in which the conduction matrix K is nearly the identity: SᵀKS ≈ I.
 * Scaling by the diagonal fails here, since slabs differ a thousandfold in thickness and conductivity.
 * Each pair of cosines leaves a tridiagonal matrix up the stack, which Cholesky's method factors.
 * Only heat that leaves by the sides couples one pair to another.
 */
export class Modes {
  private readonly across: Cosines;
  private readonly up: Cosines;
  private readonly count: number;
  /** Of the factors, by plane and mode: the diagonal, and what ties a plane to the one below. */
  private readonly pivots: Float64Array;
  private readonly ties: Float64Array;
  private readonly scratch: Float64Array;

  constructor(elements: Elements) {
    const { mesh, tileWidth, tileHeight, nodeCount } = elements;
    this.across = new Cosines(mesh.columns, tileWidth);
    this.up = new Cosines(mesh.rows, tileHeight);
    this.count = elements.nodesInPlane;
    this.pivots = new Float64Array(nodeCount);
    this.ties = new Float64Array(nodeCount);
    this.scratch = new Float64Array(nodeCount);
    for (let mode = 0; mode < this.count; mode++) this.factor(elements, mode);
  }

  /** Multiplies by S, in place. */
  toNodes(vector: Float64Array): void {
    const { pivots, ties, count } = this;
    for (let index = vector.length - 1; index >= 0; index--) {
      if (index + count < vector.length)
        vector[index] -= ties[index + count] * vector[index + count];
      vector[index] /= pivots[index];
    }
    this.transform(vector);
  }

  /** Multiplies by Sᵀ, in place. */
  fromNodes(vector: Float64Array): void {
    const { pivots, ties, count } = this;
    this.transform(vector);
    for (let index = 0; index < vector.length; index++) {
      if (index >= count) vector[index] -= ties[index] * vector[index - count];
      vector[index] /= pivots[index];
    }
  }

  private transform(vector: Float64Array): void {
    this.across.transform(vector, this.scratch, 1);
    this.up.transform(this.scratch, vector, this.across.size);
  }

  private factor({ stack, slabs }: Elements, mode: number): void {
    const { across, up, pivots, ties, count } = this;
    const [column, row] = [mode % across.size, Math.floor(mode / across.size)];
    const area = across.values[column] * up.values[row];
    const spread = across.slopes[column] * up.values[row] + across.values[column] * up.slopes[row];
    const rim = 2 * (across.values[column] + up.values[row]);
    // The conductance from a plane to the ambient, through all that lies below it.
    let below = stack.sink * area;
    slabs.forEach(({ thickness, conductivity }, slab) => {
      const through = (conductivity * area) / thickness;
      const lateral = ((conductivity * spread + stack.sides * rim) * thickness) / 6;
      const diagonal = below + through + 2 * lateral;
      const pivot = (pivots[slab * count + mode] = Math.sqrt(diagonal));
      ties[(slab + 1) * count + mode] = (lateral - through) / pivot;
      // The Schur complement, in a form that subtracts nothing and so loses no digits.
      below = (below * (through + 2 * lateral) + 3 * lateral * (2 * through + lateral)) / diagonal;
    });
    pivots[slabs.length * count + mode] = Math.sqrt(below + stack.top * area);
  }
}
