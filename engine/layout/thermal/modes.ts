import type { Elements } from './elements';
import { Waves } from './waves';

/**
 * A preconditioner, as a basis S in which the conduction matrix K is nearly the identity: SᵀKS ≈ I.
 * Scaling by the diagonal fails here, since slabs differ a thousandfold in thickness and conductivity.
 * Each pair of waves leaves a tridiagonal matrix up the stack, which Cholesky's method factors.
 * Only the cooled sides of a material other than the layers' couple one pair to another.
 */
export class Modes {
  private readonly across: Waves;
  private readonly up: Waves;
  private readonly count: number;
  /** Of the factors, by plane and mode: the diagonal, and what ties a plane to the one below. */
  private readonly pivots: Float64Array;
  private readonly ties: Float64Array;
  private readonly scratch: Float64Array;

  constructor(elements: Elements) {
    const { stack, mesh, tileWidth, tileHeight, nodeCount } = elements;
    const leak = stack.sides / stack.layer.conductivity;
    this.across = new Waves(mesh.columns, tileWidth, leak);
    this.up = new Waves(mesh.rows, tileHeight, leak);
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
    this.transform(vector, 'byNode');
  }

  /** Multiplies by Sᵀ, in place. */
  fromNodes(vector: Float64Array): void {
    const { pivots, ties, count } = this;
    this.transform(vector, 'byWave');
    for (let index = 0; index < vector.length; index++) {
      if (index >= count) vector[index] -= ties[index] * vector[index - count];
      vector[index] /= pivots[index];
    }
  }

  private transform(vector: Float64Array, table: 'byWave' | 'byNode'): void {
    const { across, up, scratch } = this;
    across.transform(across[table], vector, scratch, 1);
    up.transform(up[table], scratch, vector, across.size);
  }

  private factor({ stack, slabs }: Elements, mode: number): void {
    const { across, up, pivots, ties, count } = this;
    const [column, row] = [mode % across.size, Math.floor(mode / across.size)];
    const spread = across.slopes[column] + up.slopes[row];
    const rim = across.ends[column] + up.ends[row];
    // The conductance from a plane to the ambient, through all that lies below it.
    let below = stack.sink;
    slabs.forEach(({ thickness, conductivity }, slab) => {
      const through = conductivity / thickness;
      const lateral = ((conductivity * spread + stack.sides * rim) * thickness) / 6;
      const diagonal = below + through + 2 * lateral;
      const pivot = (pivots[slab * count + mode] = Math.sqrt(diagonal));
      ties[(slab + 1) * count + mode] = (lateral - through) / pivot;
      // The Schur complement, in a form that subtracts nothing and so loses no digits.
      below = (below * (through + 2 * lateral) + 3 * lateral * (2 * through + lateral)) / diagonal;
    });
    pivots[slabs.length * count + mode] = Math.sqrt(below + stack.top);
  }
}
