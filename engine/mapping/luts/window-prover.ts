import type { Budget } from '../../budget';
import { NONE } from '../../netlist/circuit';
import { type Satisfiability, Solver } from '../../verify/sat/solver';
import type { LutFunction } from './lut-function';
import type { LutWindow } from './window';

const CONFLICT_LIMIT = 100;
const WORK_PER_CLAUSE = 4;
const WORK_PER_PROPAGATION = 4;

/** Asks SAT about a window, whose slots get their clauses when a question first needs them. */
export class WindowProver {
  private readonly solver = new Solver();
  /** By slot. Empty until the first question. */
  private readonly variables: number[] = [];
  private readonly clause: number[] = [];

  constructor(
    private readonly window: LutWindow,
    private readonly k: number,
    private readonly budget: Budget,
  ) {}

  start(): void {
    this.variables.length = 0;
  }

  /** Whether a function of some slots can differ from the pivot where that matters. */
  findDifference(logic: LutFunction, support: readonly number[]): Satisfiability {
    const { solver } = this;
    if (this.variables.length === 0) this.requireCare();
    const pivot = this.literalOf(this.window.pivot);
    const guess = this.define(logic, support, 0);
    const before = solver.propagations;
    let answer = solver.solve([pivot, guess ^ 1], CONFLICT_LIMIT);
    if (answer === 'unsatisfiable') answer = solver.solve([pivot ^ 1, guess], CONFLICT_LIMIT);
    this.budget.spend(WORK_PER_PROPAGATION * (solver.propagations - before));
    return answer;
  }

  /** In the difference that was found. */
  readonly valueOf = (slot: number): boolean =>
    this.variables[slot] !== NONE && this.solver.valueOf(this.variables[slot]);

  private requireCare(): void {
    const { solver } = this;
    const { slotCount, roots } = this.window;
    solver.reset();
    for (let slot = 0; slot < slotCount; slot++) this.variables.push(NONE);
    const differences: number[] = [];
    for (let at = 0; at < roots.length; at += 2) {
      const [root, copy] = [this.literalOf(roots[at]), this.literalOf(roots[at + 1])];
      const differs = 2 * solver.addVariable();
      solver.addTernary(differs ^ 1, root, copy);
      solver.addTernary(differs ^ 1, root ^ 1, copy ^ 1);
      differences.push(differs);
    }
    if (differences.length > 0) solver.addClause(differences);
  }

  /** Recurses no deeper than the window is large. */
  private literalOf(slot: number): number {
    if (this.variables[slot] === NONE) {
      const logic = this.window.functions[slot];
      this.variables[slot] =
        logic === undefined
          ? this.solver.addVariable()
          : this.define(logic, this.window.fanins, this.k * slot) >> 1;
    }
    return 2 * this.variables[slot];
  }

  /** A new literal, with a clause for each cube of the function and of its complement. */
  private define({ cubes, table }: LutFunction, slots: readonly number[], first: number): number {
    const { clause, variables } = this;
    for (let pin = 0; pin < table.variableCount; pin++) this.literalOf(slots[first + pin]);
    const output = 2 * this.solver.addVariable();
    for (let value = 0; value < 2; value++) {
      for (const cube of cubes[value]) {
        let size = 0;
        clause[size++] = output + 1 - value;
        for (let rest = cube, pin = first; rest !== 0; rest >>>= 2, pin++) {
          if (rest & 3) clause[size++] = 2 * variables[slots[pin]] + (rest & 1);
        }
        this.solver.addClause(clause, size);
      }
    }
    this.budget.spend(WORK_PER_CLAUSE * (cubes[0].length + cubes[1].length));
    return output;
  }
}
