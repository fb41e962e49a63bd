import type { Budget } from '../budget';
import { type Literal, negate, TRUE } from '../netlist/aig';
import type { AigBuilder } from '../netlist/aig-builder';
import { Random } from '../random';
import { CircuitSolver } from '../verify/circuit-solver';
import { builderOf } from '../verify/combinations';
import type { Satisfiability } from '../verify/sat/solver';
import { simulateNodes, valueOf } from '../verify/simulate';
import { findInvariants } from './invariants';
import { CONSTANT, type FactProblem, type Facts, type Word, type WordFact } from './problem';
import { findResets } from './resets';
import { WordClasses } from './word-classes';

/** In the solver's propagations, once for all states and once for those that are reached. */
const WORK = 15_000_000;
const CONFLICTS_PER_PROOF = 1000;
const SIMULATED_WORDS = 48;
const SIMULATED_NODES_PER_WORK = 16;

/**
 * Proves which words are constant or equal, and which conjunctions never hold: first in all states,
 * by simulation and SAT, and then in those that are reached, by induction.
 */
export function proveFacts(problem: FactProblem, budget: Budget): Facts {
  const prover = new StatelessProver(problem, budget.allowance(WORK));
  const always = prover.proveWords();
  const cores = problem.questions.map((_, index) => prover.conflictOf(index));
  if (problem.state.length === 0) return { always, answers: cores, resets: [] };

  const builder = builderOf(problem.aig);
  const asked = problem.questions.map(({ conjunctions, asksOfStates }, index) =>
    asksOfStates && cores[index] === undefined ? conjunctions : [],
  );
  const happens = asked.map((conjunctions) => {
    const each = conjunctions.map((literals) => builder.tree('and', literals));
    return conjunctions.length === 0 ? TRUE : builder.tree('or', each);
  });
  // What a proof needs to assume is mostly some condition of a branch, or a register's bit.
  const helpers = new Set([...asked.flat(2), ...problem.state.map(({ input }) => 2 * (input + 1))]);
  const words = [...problem.words, ...[...happens, ...helpers].map((literal) => [literal])];
  const machine = { ...problem, aig: builder.whole(new Int32Array(0)) };
  const resets = findResets(problem);
  const facts = findInvariants(machine, resets, words, budget.allowance(WORK));
  const answers = cores.map((core, index) => {
    const fact = facts?.[problem.words.length + index];
    return core ?? (fact?.leader === CONSTANT && fact.phases[0] === 0 ? 'unreached' : undefined);
  });
  return { always, reached: facts?.slice(0, problem.words.length), answers, resets };
}

class StatelessProver {
  private readonly builder: AigBuilder;
  private readonly solver: CircuitSolver;
  private readonly random = new Random(1);
  private readonly classes: WordClasses;
  private readonly values: Int32Array;
  /** The questions for which no pattern has been seen. */
  private readonly open: Set<number>;

  constructor(
    private readonly problem: FactProblem,
    private readonly budget: Budget,
  ) {
    this.builder = builderOf(problem.aig);
    this.solver = new CircuitSolver(this.builder, budget);
    this.values = simulateNodes(problem.aig, this.patterns(0));
    this.classes = new WordClasses(problem.words, this.values);
    this.open = new Set(problem.questions.keys());
    for (let word = 0; word < SIMULATED_WORDS; word++) this.simulate(this.patterns(word));
  }

  proveWords(): WordFact[] {
    const { classes, builder } = this;
    const own = new Int32Array(this.problem.aig.nodeCount).map((_, node) => 2 * node);
    for (const word of classes.claimed) {
      while (classes.leaderOf(word) !== word) {
        const answer = this.solve([negate(classes.claim(word, builder, own))]);
        if (answer === 'unsatisfiable') break;
        if (answer === 'undecided') classes.drop(word);
      }
    }
    return classes.facts;
  }

  /** Conditions are left out from the last to the first, for as long as the others still conflict. */
  conflictOf(question: number): number[] | undefined {
    const { conjunctions } = this.problem.questions[question];
    const conflict = (conditions: readonly number[]): boolean =>
      conjunctions.every(
        (literals) => this.solve(conditions.map((at) => literals[at])) === 'unsatisfiable',
      );
    let core = [...conjunctions[0].keys()];
    if (!this.open.has(question) || !conflict(core)) return undefined;
    for (const condition of core.toReversed()) {
      const rest = core.filter((other) => other !== condition);
      if (rest.length > 0 && conflict(rest)) core = rest;
    }
    return core;
  }

  /** A solution refines all that is still open. */
  private solve(literals: readonly Literal[]): Satisfiability {
    const { solver, budget } = this;
    if (budget.exhausted) return 'undecided';
    solver.open(literals);
    solver.widen(Infinity);
    const answer = solver.solve(literals, CONFLICTS_PER_PROOF);
    if (answer !== 'satisfiable') return answer;
    const patterns = this.patterns(0);
    for (let lane = 0; lane < 8; lane++) solver.writePattern(patterns, lane);
    this.simulate(patterns);
    return answer;
  }

  /** Wide comparisons hold only where most bits agree, so two rounds of three are lopsided. */
  private patterns(round: number): Int32Array {
    const { random } = this;
    return new Int32Array(this.problem.aig.inputCount).map(() => {
      if (round % 3 === 0) return random.word();
      return (random.word() & random.word() & random.word()) ^ (round % 3 === 1 ? 0 : -1);
    });
  }

  private simulate(patterns: Int32Array): void {
    const { aig, questions } = this.problem;
    const values = simulateNodes(aig, patterns, this.values);
    const holds = (literals: Word): boolean =>
      literals.reduce((lanes, literal) => lanes & valueOf(values, literal), -1) !== 0;
    this.classes.refine(values, this.budget);
    for (const index of this.open)
      if (questions[index].conjunctions.some(holds)) this.open.delete(index);
    this.budget.spend(aig.nodeCount / SIMULATED_NODES_PER_WORK + this.open.size);
  }
}
