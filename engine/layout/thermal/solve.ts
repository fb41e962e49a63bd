import { Budget } from '../../budget';
import { ConjugateGradients } from '../conjugate-gradients';
import { Elements } from './elements';
import type { Mesh } from './mesh';
import { Modes } from './modes';
import type { Stack } from './stack';
import { type Temperatures, temperaturesOf } from './temperatures';

/** The error that may remain, as a share of the solution, in the norm of energy. */
const TOLERANCE = 1e-7;
const MOST_ITERATIONS = 2000;

/** The steady state of a stack, by finite elements. Each solution starts from the last. */
export class HeatModel {
  /** Of the last solution. */
  iterations = 0;
  private readonly elements: Elements;
  private readonly modes: Modes;
  private readonly nodes: Float64Array;
  private readonly scratch: Float64Array;
  private readonly rightSide: Float64Array;
  private readonly solver: ConjugateGradients;

  constructor(
    readonly stack: Stack,
    readonly mesh: Mesh,
    private readonly budget: Budget = new Budget(),
  ) {
    this.elements = new Elements(stack, mesh);
    this.modes = new Modes(this.elements);
    const size = this.elements.nodeCount;
    this.nodes = new Float64Array(size);
    this.scratch = new Float64Array(size);
    this.rightSide = new Float64Array(size);
    this.solver = new ConjugateGradients({
      size,
      diagonal: new Float64Array(size).fill(1),
      rightSide: this.rightSide,
      multiply: (vector, product) => this.multiplyInModes(vector, product),
    });
  }

  /** `power` is a map, in W. */
  solve(power: Float64Array, tolerance: number = TOLERANCE): Temperatures {
    const { elements, modes, nodes, rightSide } = this;
    const load = elements.loadOf(power);
    elements.multiply(nodes, rightSide);
    for (let node = 0; node < load.length; node++) rightSide[node] = load[node] - rightSide[node];
    modes.fromNodes(rightSide);
    modes.fromNodes(load);
    const allowed = tolerance * lengthOf(load);
    this.iterations = 0;
    if (allowed === 0) nodes.fill(0);
    else if (lengthOf(rightSide) > allowed) this.correct(allowed / lengthOf(rightSide));
    return temperaturesOf(elements, nodes);
  }

  private correct(tolerance: number): void {
    const change = new Float64Array(this.nodes.length);
    this.iterations = this.solver.solve(change, { tolerance, mostIterations: MOST_ITERATIONS });
    this.modes.toNodes(change);
    for (let node = 0; node < change.length; node++) this.nodes[node] += change[node];
  }

  private multiplyInModes(vector: Float64Array, product: Float64Array): void {
    const { elements, modes, scratch } = this;
    this.budget.spend(vector.length);
    scratch.set(vector);
    modes.toNodes(scratch);
    elements.multiply(scratch, product);
    modes.fromNodes(product);
  }
}

const lengthOf = (vector: Float64Array): number =>
  Math.sqrt(vector.reduce((sum, value) => sum + value * value, 0));

/** `power` is a map, in W. */
export const solveTemperatures = (
  stack: Stack,
  mesh: Mesh,
  power: Float64Array,
  budget?: Budget,
): Temperatures => new HeatModel(stack, mesh, budget).solve(power);
