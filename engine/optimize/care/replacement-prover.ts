import { type Literal, TRUE } from '../../netlist/aig';
import { type Satisfiability, Solver } from '../../verify/sat/solver';
import type { EditableAig } from '../editable-aig';
import { MOST_GATES, type Recipe } from '../recipe';
import type { Observer } from './observer';

/** Most replacements hold for a reason that lies this near. */
const NEAR_NODES = 48;
const CONFLICT_LIMIT = 200;

/** One for each thread, as its memory is worth keeping. */
const solver = new Solver();

/** Asks the solver for an input under which a recipe, in place of a node, makes a seen change. */
export class ReplacementProver {
  /** Nodes loaded and literals propagated, in all proofs so far. */
  work = 0;
  private readonly variables: Int32Array;
  private readonly marks: Int32Array;
  private stamp = 0;
  /** The nodes that have a variable. Those before `loaded` have their clauses too. */
  private readonly queue: Int32Array;
  private queued = 0;
  private loaded = 0;
  private readonly gateLiterals = new Int32Array(MOST_GATES);
  private readonly changedLiterals: Int32Array;
  private readonly pathLiterals: Int32Array;

  constructor(
    private readonly graph: EditableAig,
    private readonly observer: Observer,
  ) {
    this.variables = new Int32Array(graph.capacity);
    this.marks = new Int32Array(graph.capacity);
    this.queue = new Int32Array(graph.capacity);
    this.changedLiterals = new Int32Array(observer.followed.length);
    this.pathLiterals = new Int32Array(observer.followed.length);
  }

  /** "Unsatisfiable" proves the replacement of the observer's root. */
  refute(recipe: Recipe, isSameFunction: boolean): Satisfiability {
    const start = solver.propagations;
    solver.reset();
    this.stamp++;
    this.queued = this.loaded = 0;
    this.requireDifference(this.literalOf(2 * this.observer.followed[0]), this.addRecipe(recipe));
    if (!isSameFunction) this.requireSeenChange();
    let result = this.solveWith(this.queued + NEAR_NODES);
    if (result !== 'unsatisfiable' && (isSameFunction || this.loaded < this.queued)) {
      if (isSameFunction) this.requireSeenChange();
      result = this.solveWith(Infinity);
    }
    this.work += 4 * this.loaded + solver.propagations - start;
    return result;
  }

  /** After "satisfiable". Undefined for an input that does not matter. */
  inputValue(input: number): boolean | undefined {
    if (this.marks[input + 1] !== this.stamp) return undefined;
    return solver.valueOf(this.variables[input + 1]);
  }

  private solveWith(mostNodes: number): Satisfiability {
    const { graph, queue } = this;
    while (this.loaded < this.queued && this.loaded < mostNodes) {
      const node = queue[this.loaded++];
      if (!graph.isAnd(node)) continue;
      const first = this.literalOf(graph.fanins[2 * node]);
      solver.addAnd(2 * this.variables[node], first, this.literalOf(graph.fanins[2 * node + 1]));
    }
    return solver.solve(undefined, CONFLICT_LIMIT);
  }

  private literalOf(literal: Literal): number {
    const node = literal >> 1;
    if (this.marks[node] !== this.stamp) {
      this.marks[node] = this.stamp;
      this.variables[node] = solver.addVariable();
      this.queue[this.queued++] = node;
      if (literal <= TRUE) solver.addUnit(2 * this.variables[node] + 1);
    }
    return 2 * this.variables[node] + (literal & 1);
  }

  private addGate(first: number, second: number): number {
    const output = 2 * solver.addVariable();
    solver.addAnd(output, first, second);
    return output;
  }

  private addRecipe(recipe: Recipe): number {
    const { gateLiterals } = this;
    const literalOf = (operand: number): number => {
      const gate = recipe.gateOf(operand);
      return gate < 0 ? this.literalOf(operand) : gateLiterals[gate] ^ (operand & 1);
    };
    for (let gate = 0; gate < recipe.gateCount; gate++) {
      const first = literalOf(recipe.operands[2 * gate]);
      gateLiterals[gate] = this.addGate(first, literalOf(recipe.operands[2 * gate + 1]));
    }
    return literalOf(recipe.result);
  }

  private requireDifference(first: number, second: number): void {
    solver.addBinary(first, second);
    solver.addBinary(first ^ 1, second ^ 1);
  }

  /**
   * Adds a copy of the followed nodes with the root complemented. The change must travel along a
   * path to an exit; saying so node by node (Larrabee) lets the solver see early that it cannot.
   */
  private requireSeenChange(): void {
    const { observer, changedLiterals, pathLiterals } = this;
    const { fanins } = this.graph;
    if (observer.isExit(0)) return;
    changedLiterals[0] = this.literalOf(2 * observer.followed[0] + 1);
    for (let place = 1; place < observer.count; place++) {
      const node = observer.followed[place];
      const before = this.literalOf(2 * node);
      const first = this.changedLiteralOf(fanins[2 * node]);
      const after = this.addGate(first, this.changedLiteralOf(fanins[2 * node + 1]));
      const onPath = (pathLiterals[place] = 2 * solver.addVariable());
      changedLiterals[place] = after;
      solver.addTernary(onPath ^ 1, before, after);
      solver.addTernary(onPath ^ 1, before ^ 1, after ^ 1);
    }
    for (let place = 0; place < observer.count; place++) {
      if (!observer.isExit(place)) this.continuePath(place);
    }
  }

  private continuePath(place: number): void {
    const { observer, pathLiterals } = this;
    const { first, next } = this.graph.fanouts;
    const clause = place === 0 ? [] : [pathLiterals[place] ^ 1];
    for (let edge = first[observer.followed[place]]; edge !== 0; edge = next[edge]) {
      clause.push(pathLiterals[observer.placeOf(edge >> 1)]);
    }
    solver.addClause(clause);
  }

  private changedLiteralOf(literal: Literal): number {
    const place = this.observer.placeOf(literal >> 1);
    return place < 0 ? this.literalOf(literal) : this.changedLiterals[place] ^ (literal & 1);
  }
}
