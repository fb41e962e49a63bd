import { Clauses, GIVEN } from './clauses';
import { enlarged } from './enlarged';
import { Learner } from './learner';
import { binaryReason, NO_REASON, Trail } from './trail';
import { VariableOrder } from './variable-order';

export type Satisfiability = 'satisfiable' | 'unsatisfiable' | 'undecided';

const FIRST_LEARNED_LIMIT = 2000;
const LEARNED_LIMIT_STEP = 200;
const LEAST_CONFLICTS_PER_RESTART = 30;
/** A restart comes when the glue of recent clauses exceeds the long-run mean by this factor. */
const RESTART_MARGIN = 1.1;
const RECENT_CONFLICTS = 32;
const LONG_RUN_CONFLICTS = 4096;

/**
 * An incremental SAT solver with conflict-driven clause learning, after Eén and Sörensson, "An
 * extensible SAT-solver". A literal is twice its variable, plus one if negated. Variables count
 * from 0. Until conflicts rank them, they are decided in the order of their making, false first.
 */
export class Solver {
  variableCount = 0;
  /** Counted over the solver's whole life, like `propagations`: `reset` keeps both. */
  conflicts = 0;
  private readonly clauses = new Clauses();
  private readonly trail = new Trail(this.clauses);
  private readonly order = new VariableOrder();
  private readonly learner = new Learner(this.clauses, this.trail, this.order);
  /** The sign that each variable had last. */
  private phases = new Uint8Array(0);
  private buffer = new Int32Array(16);
  private contradictory = false;
  private learnedLimit = FIRST_LEARNED_LIMIT;
  private recentGlue = 0;
  private longRunGlue = 0;
  private glueCount = 0;

  get propagations(): number {
    return this.trail.propagations;
  }

  /** Forgets all variables and clauses in constant time, and keeps the memory. */
  reset(): void {
    this.variableCount = this.recentGlue = this.longRunGlue = this.glueCount = 0;
    this.contradictory = false;
    this.learnedLimit = FIRST_LEARNED_LIMIT;
    this.clauses.reset();
    this.trail.reset();
    this.order.reset();
  }

  addVariable(): number {
    const variable = this.variableCount++;
    if (variable === this.phases.length) this.reserve(Math.max(256, 2 * variable));
    this.phases[variable] = 1;
    this.clauses.addVariable(variable);
    this.trail.addVariable(variable);
    this.order.addVariable(variable);
    return variable;
  }

  addUnit(literal: number): void {
    this.backtrack(0);
    const value = this.trail.values[literal];
    if (value < 0) this.contradictory = true;
    else if (value === 0) this.trail.assign(literal, NO_REASON);
  }

  addBinary(first: number, second: number): void {
    this.backtrack(0);
    const { values } = this.trail;
    if (values[first] > 0 || values[second] > 0 || first === (second ^ 1)) return;
    if (values[first] < 0 || first === second) this.addUnit(second);
    else if (values[second] < 0) this.addUnit(first);
    else this.clauses.addBinary(first, second);
  }

  addTernary(first: number, second: number, third: number): void {
    this.backtrack(0);
    const { buffer } = this;
    const { values } = this.trail;
    buffer[0] = first;
    buffer[1] = second;
    buffer[2] = third;
    const distinct = (first ^ second) > 1 && (first ^ third) > 1 && (second ^ third) > 1;
    if (distinct && (values[first] | values[second] | values[third]) === 0) {
      this.clauses.add(buffer, 3, GIVEN);
    } else this.addClause(buffer, 3);
  }

  /** Adds the clause of the first `count` literals, which may repeat or oppose each other. */
  addClause(literals: ArrayLike<number>, count: number = literals.length): void {
    this.backtrack(0);
    if (count > this.buffer.length) this.buffer = new Int32Array(2 * count);
    const { buffer } = this;
    const { values } = this.trail;
    let size = 0;
    let satisfied = false;
    // Each literal kept is made false for the while, which exposes repeats and opposites.
    for (let index = 0; index < count && !satisfied; index++) {
      const literal = literals[index];
      satisfied = values[literal] > 0;
      if (values[literal] !== 0) continue;
      buffer[size++] = literal;
      values[literal] = -1;
      values[literal ^ 1] = 1;
    }
    for (let index = 0; index < size; index++)
      values[buffer[index]] = values[buffer[index] ^ 1] = 0;
    if (satisfied) return;
    if (size === 0) this.contradictory = true;
    else if (size === 1) this.addUnit(buffer[0]);
    else if (size === 2) this.clauses.addBinary(buffer[0], buffer[1]);
    else this.clauses.add(buffer, size, GIVEN);
  }

  /** The three clauses of `output = first & second`, all literals. */
  addAnd(output: number, first: number, second: number): void {
    this.addBinary(output ^ 1, first);
    this.addBinary(output ^ 1, second);
    this.addTernary(output, first ^ 1, second ^ 1);
  }

  /** Has the next decision on this literal's variable make it true. */
  prefer(literal: number): void {
    this.backtrack(0);
    this.phases[literal >> 1] = literal & 1;
  }

  /**
   * From now on, assigns only these distinct variables and those made later, at first in this
   * order. They must include the assumed ones. "Satisfiable" then speaks of the clauses over them
   * alone, which is enough when they are a circuit's cone and the rest only reads it.
   */
  confine(variables: ArrayLike<number>, count: number): void {
    this.backtrack(0);
    const { trail } = this;
    trail.scope++;
    for (let index = 0; index < count; index++) trail.stamps[variables[index]] = trail.scope;
    this.order.confine(variables, count);
  }

  /** Whether the clauses can hold with all the assumed literals true. Gives up past the limit. */
  solve(assumptions: ArrayLike<number> = [], conflictLimit: number = Infinity): Satisfiability {
    this.backtrack(0);
    const { trail } = this;
    const lastConflict = this.conflicts + conflictLimit;
    let earliestRestart = this.conflicts + LEAST_CONFLICTS_PER_RESTART;
    while (!this.contradictory) {
      const conflict = trail.propagate();
      if (conflict !== NO_REASON) {
        this.learn(conflict);
      } else if (trail.level < assumptions.length) {
        const literal = assumptions[trail.level];
        if (trail.values[literal] < 0) return 'unsatisfiable';
        trail.openLevel();
        if (trail.values[literal] === 0) trail.assign(literal, NO_REASON);
      } else if (this.conflicts > lastConflict) {
        return 'undecided';
      } else if (this.conflicts >= earliestRestart && this.restart(assumptions.length)) {
        earliestRestart = this.conflicts + LEAST_CONFLICTS_PER_RESTART;
      } else if (!this.decide()) return 'satisfiable';
    }
    return 'unsatisfiable';
  }

  /** A variable's value after "satisfiable", until the next clause is added or `solve` is called. */
  valueOf(variable: number): boolean {
    return this.trail.values[2 * variable] > 0;
  }

  private reserve(variableCount: number): void {
    this.phases = enlarged(this.phases, variableCount);
    this.clauses.reserve(variableCount);
    this.trail.reserve(variableCount);
    this.order.reserve(variableCount);
    this.learner.reserve(variableCount);
  }

  private decide(): boolean {
    const variable = this.order.next(this.trail.values);
    if (variable < 0) return false;
    this.trail.openLevel();
    this.trail.assign(2 * variable + this.phases[variable], NO_REASON);
    return true;
  }

  private learn(conflict: number): void {
    const { learner, trail, clauses } = this;
    this.conflicts++;
    if (trail.level === 0) {
      this.contradictory = true;
      return;
    }
    this.backtrack(learner.analyze(conflict));
    const { clause, size, glue } = learner;
    if (size === 1) trail.assign(clause[0], NO_REASON);
    else if (size > 2) trail.assign(clause[0], clauses.add(clause, size, glue));
    else {
      clauses.addBinary(clause[0], clause[1]);
      trail.assign(clause[0], binaryReason(clause[1]));
    }
    this.order.decay();
    this.glueCount++;
    this.recentGlue += (glue - this.recentGlue) / Math.min(this.glueCount, RECENT_CONFLICTS);
    this.longRunGlue += (glue - this.longRunGlue) / Math.min(this.glueCount, LONG_RUN_CONFLICTS);
  }

  /** Restarts if there are too many learned clauses or the search goes badly, and says so. */
  private restart(assumptionCount: number): boolean {
    if (this.clauses.learnedCount > this.learnedLimit) {
      this.backtrack(0);
      this.clauses.reduce(this.trail.values, this.variableCount);
      this.learnedLimit += LEARNED_LIMIT_STEP;
      return true;
    }
    if (this.recentGlue <= RESTART_MARGIN * this.longRunGlue) return false;
    this.backtrack(assumptionCount);
    return true;
  }

  private backtrack(level: number): void {
    if (this.trail.level > level) this.undoLevelsAbove(level);
  }

  private undoLevelsAbove(level: number): void {
    const { trail, phases, order } = this;
    const { literals, values, size } = trail;
    trail.closeLevelsAbove(level);
    for (let place = trail.size; place < size; place++) {
      const literal = literals[place];
      values[literal] = values[literal ^ 1] = 0;
      phases[literal >> 1] = literal & 1;
      order.restore(literal >> 1);
    }
  }
}
