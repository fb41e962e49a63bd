/** All that the solver needs to know of a symmetric, positive definite system. */
export interface LinearSystem {
  readonly size: number;
  readonly diagonal: Float64Array;
  readonly rightSide: Float64Array;
  multiply(vector: Float64Array, product: Float64Array): void;
}

export interface SolverOptions {
  /** The share of the first residual that may remain. */
  readonly tolerance: number;
  readonly mostIterations: number;
}

/** Conjugate gradients, preconditioned by the diagonal. It keeps its vectors between solutions. */
export class ConjugateGradients {
  private readonly residual: Float64Array;
  private readonly direction: Float64Array;
  private readonly product: Float64Array;
  private readonly preconditioner: Float64Array;

  constructor(private readonly system: LinearSystem) {
    this.residual = new Float64Array(system.size);
    this.direction = new Float64Array(system.size);
    this.product = new Float64Array(system.size);
    this.preconditioner = new Float64Array(system.size);
  }

  /** Improves the guess in `solution`, and returns the number of iterations. */
  solve(solution: Float64Array, { tolerance, mostIterations }: SolverOptions): number {
    let error = this.begin(solution);
    const goal = error * tolerance ** 2;
    let iterations = 0;
    for (; iterations < mostIterations && error > goal; iterations++) {
      this.system.multiply(this.direction, this.product);
      const curvature = this.curvature();
      if (!(curvature > 0)) break;
      const nextError = this.advance(solution, error / curvature);
      this.turn(nextError / error);
      error = nextError;
    }
    return iterations;
  }

  /** This and `advance` return the square of the residual, in the preconditioner's norm. */
  private begin(solution: Float64Array): number {
    const { system, residual, direction, product, preconditioner } = this;
    const { size, diagonal, rightSide } = system;
    system.multiply(solution, product);
    let error = 0;
    for (let index = 0; index < size; index++) {
      preconditioner[index] = diagonal[index] > 0 ? 1 / diagonal[index] : 0;
      residual[index] = rightSide[index] - product[index];
      direction[index] = residual[index] * preconditioner[index];
      error += residual[index] * direction[index];
    }
    return error;
  }

  private curvature(): number {
    const { direction, product } = this;
    let sum = 0;
    for (let index = 0; index < direction.length; index++) sum += direction[index] * product[index];
    return sum;
  }

  private advance(solution: Float64Array, step: number): number {
    const { residual, direction, product, preconditioner } = this;
    let error = 0;
    for (let index = 0; index < residual.length; index++) {
      solution[index] += step * direction[index];
      const rest = (residual[index] -= step * product[index]);
      error += rest * rest * preconditioner[index];
    }
    return error;
  }

  private turn(memory: number): void {
    const { residual, direction, preconditioner } = this;
    for (let index = 0; index < residual.length; index++) {
      direction[index] = residual[index] * preconditioner[index] + memory * direction[index];
    }
  }
}
