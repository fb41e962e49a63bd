import type { Budget } from '../budget';
import type { Literal } from '../netlist/aig';
import type { AigBuilder } from '../netlist/aig-builder';
import { enlarged } from './sat/enlarged';
import { type Satisfiability, Solver } from './sat/solver';

/** The budget is polled after this many conflicts. */
const CONFLICTS_PER_POLL = 2000;
const ABSENT = -1;

/**
 * A SAT solver over the nodes of a growing graph. It looks at one *window* at a time: the nodes
 * nearest to some roots, breadth first, below which all is free. Each node's clauses are loaded
 * when a window first covers it, and stay, with what was learned, until `recycle`.
 */
export class CircuitSolver {
  private readonly solver = new Solver();
  /** By node. */
  private variables = new Int32Array(0);
  /** By variable: its node, whether its clauses are loaded, and the last window that held it. */
  private nodes = new Int32Array(256);
  private loaded = new Uint8Array(256);
  private visits = new Int32Array(256);
  private visit = 0;
  /** The window's variables. The fanins of those before `expanded` are in it too. */
  private window = new Int32Array(256);
  private size = 0;
  private expanded = 0;
  private readonly assumptions: number[] = [];

  /** `phaseOf` gives each node's value under some one pattern, which decisions try first. */
  constructor(
    private readonly graph: AigBuilder,
    private readonly budget: Budget,
    private readonly phaseOf: (node: number) => number = () => 0,
  ) {}

  get variableCount(): number {
    return this.solver.variableCount;
  }

  /** Whether the window holds the roots' whole cones, so that a solution is a real pattern. */
  get complete(): boolean {
    return this.expanded === this.size;
  }

  recycle(): void {
    for (let variable = 0; variable < this.solver.variableCount; variable++) {
      this.variables[this.nodes[variable]] = ABSENT;
    }
    this.solver.reset();
  }

  /** Starts a window of these literals' nodes alone. */
  open(roots: readonly Literal[]): void {
    const known = this.variables.length;
    if (known < this.graph.nodeCount) {
      this.variables = enlarged(this.variables, 2 * this.graph.nodeCount).fill(ABSENT, known);
    }
    this.visit++;
    this.size = this.expanded = 0;
    for (const root of roots) this.include(root);
  }

  /** Grows the window until it has expanded this many nodes, or is complete. */
  widen(nodeCount: number): void {
    const { graph } = this;
    const start = this.expanded;
    for (; this.expanded < this.size; this.expanded++) {
      const variable = this.window[this.expanded];
      const node = this.nodes[variable];
      if (!graph.isAnd(node)) continue;
      if (this.expanded >= nodeCount) break;
      const first = this.include(graph.fanin(node, 0));
      const second = this.include(graph.fanin(node, 1));
      if (this.loaded[variable]) continue;
      this.loaded[variable] = 1;
      this.solver.addAnd(2 * variable, first, second);
    }
    this.solver.confine(this.window, this.size);
    this.budget.spend(this.expanded - start);
  }

  /** Whether these literals of the window can all be true. */
  solve(literals: readonly Literal[], conflictLimit: number): Satisfiability {
    const { solver, assumptions } = this;
    assumptions.length = 0;
    for (const literal of literals) assumptions.push(this.literalOf(literal));
    for (let left = conflictLimit; ; left -= CONFLICTS_PER_POLL) {
      const before = solver.propagations;
      const answer = solver.solve(assumptions, Math.min(left, CONFLICTS_PER_POLL));
      const covered = this.budget.spend(solver.propagations - before);
      if (answer !== 'undecided' || !covered || left <= CONFLICTS_PER_POLL) return answer;
    }
  }

  /** Records that two literals of the window are never both true. */
  exclude(first: Literal, second: Literal): void {
    this.solver.addBinary(this.literalOf(first) ^ 1, this.literalOf(second) ^ 1);
  }

  /** Sets one bit of the word of each input that the solution covers. Input `i` is node `i + 1`. */
  writePattern(words: Int32Array, bit: number): void {
    for (let place = 0; place < this.size; place++) {
      const variable = this.window[place];
      const input = this.nodes[variable] - 1;
      if (input < 0 || input >= words.length) continue;
      words[input] = (words[input] & ~(1 << bit)) | (Number(this.solver.valueOf(variable)) << bit);
    }
  }

  private literalOf(literal: Literal): number {
    return 2 * this.variables[literal >> 1] + (literal & 1);
  }

  private include(literal: Literal): number {
    let variable = this.variables[literal >> 1];
    if (variable === ABSENT) variable = this.addVariable(literal >> 1);
    if (this.visits[variable] !== this.visit) {
      this.visits[variable] = this.visit;
      this.window[this.size++] = variable;
    }
    return 2 * variable + (literal & 1);
  }

  private addVariable(node: number): number {
    const variable = this.solver.addVariable();
    if (variable === this.nodes.length) {
      this.nodes = enlarged(this.nodes, 2 * variable);
      this.loaded = enlarged(this.loaded, 2 * variable);
      this.visits = enlarged(this.visits, 2 * variable);
      this.window = enlarged(this.window, 2 * variable);
    }
    this.variables[node] = variable;
    this.nodes[variable] = node;
    this.loaded[variable] = 0;
    if (node === 0) this.solver.addUnit(2 * variable + 1);
    else if (this.phaseOf(node)) this.solver.prefer(2 * variable);
    return variable;
  }
}
