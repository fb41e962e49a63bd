import type { Budget } from '../../budget';
import { type Literal, negate } from '../../netlist/aig';
import type { AigBuilder } from '../../netlist/aig-builder';
import { CircuitSolver } from '../circuit-solver';
import type { Satisfiability } from '../sat/solver';

export interface PairLimits {
  /** For each call of the solver. */
  readonly conflictLimit: number;
  /** How many nodes of a pair's cones the solver may see. */
  readonly coneLimit: number;
}

const WINDOWS = [12, 48, 200, 1000];
const WINDOW_CONFLICTS = 300;
/** The lasting solver starts afresh once it has answered this often. */
const CALLS_PER_RECYCLING = 500;

/**
 * Decides whether two literals of a graph can differ. Most equal pairs are equal for a local reason,
 * so it first tries ever larger windows below them, each pair in a fresh solver. What remains goes,
 * with its whole cones, to a solver that keeps its clauses from pair to pair.
 */
export class PairProver {
  private readonly fresh: CircuitSolver;
  private readonly lasting: CircuitSolver;
  private answerer: CircuitSolver;
  private calls = 0;
  /** Of the two ways in which the pair at hand might differ, how many are ruled out. */
  private ruledOut = 0;

  constructor(graph: AigBuilder, budget: Budget, phaseOf: (node: number) => number) {
    this.fresh = new CircuitSolver(graph, budget, phaseOf);
    this.lasting = new CircuitSolver(graph, budget, phaseOf);
    this.answerer = this.fresh;
  }

  canDiffer(first: Literal, second: Literal, limits: PairLimits): Satisfiability {
    const { fresh, lasting } = this;
    const { conflictLimit, coneLimit } = limits;
    this.ruledOut = 0;
    fresh.recycle();
    fresh.open([first, second]);
    for (const size of WINDOWS) {
      fresh.widen(Math.min(size, coneLimit));
      const answer = this.ask(fresh, first, second, Math.min(conflictLimit, WINDOW_CONFLICTS));
      if (answer === 'unsatisfiable' || (answer === 'satisfiable' && fresh.complete)) return answer;
      if (size >= coneLimit) return 'undecided';
      if (fresh.complete) break;
    }
    if (++this.calls % CALLS_PER_RECYCLING === 0) lasting.recycle();
    lasting.open([first, second]);
    lasting.widen(coneLimit);
    const answer = this.ask(lasting, first, second, conflictLimit);
    return answer === 'satisfiable' && !lasting.complete ? 'undecided' : answer;
  }

  /** After "satisfiable", sets one bit of the inputs' words to a pattern that shows it. */
  readonly writePattern = (words: Int32Array, bit: number): void =>
    this.answerer.writePattern(words, bit);

  private ask(
    solver: CircuitSolver,
    first: Literal,
    second: Literal,
    conflictLimit: number,
  ): Satisfiability {
    this.answerer = solver;
    for (; this.ruledOut < 2; this.ruledOut++) {
      const one = first ^ this.ruledOut;
      const other = negate(second) ^ this.ruledOut;
      const answer = solver.solve([one, other], conflictLimit);
      if (answer !== 'unsatisfiable') return answer;
      solver.exclude(one, other);
    }
    return 'unsatisfiable';
  }
}
