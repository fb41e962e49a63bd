import type { Budget } from '../budget';
import { type Aig, inputLiteral, type Literal, negate, TRUE } from '../netlist/aig';
import { AigBuilder } from '../netlist/aig-builder';
import { UNKNOWN } from '../netlist/netlist';
import { Random } from '../random';
import { CircuitSolver } from '../verify/circuit-solver';
import { simulateNodes, valueOf } from '../verify/simulate';
import type { Reset, Sequential, Word, WordFact } from './problem';
import { copyNodes, imageOf } from './resets';
import { WordClasses } from './word-classes';

const FIRST_STEPS = 128;
/** A counterexample is followed by this many random steps, which split more classes. */
const FURTHER_STEPS = 4;
const CONFLICTS_PER_CLAIM = 2000;
const SIMULATED_NODES_PER_WORK = 16;

/**
 * The strongest inductive invariant that says which words are constant or equal (van Eijk,
 * "Sequential equivalence checking based on structural similarities"). Undefined past the budget.
 *
 * It holds after a first step under the resets, whatever the registers without an initial value
 * held before. It also holds if the others still have their initial values then.
 */
export function findInvariants(
  machine: Sequential,
  resets: readonly Reset[],
  words: readonly Word[],
  budget: Budget,
): WordFact[] | undefined {
  return new Induction(machine, resets, budget).prove(words);
}

/** Two steps in one graph, each with inputs of its own. */
class Unrolling {
  readonly builder: AigBuilder;
  private steps = 0;

  constructor(private readonly aig: Aig) {
    this.builder = new AigBuilder(2 * aig.inputCount, 2 * aig.nodeCount);
  }

  /** Gives the images of a step's nodes. The steps after the first share their inputs. */
  step(fixed: Iterable<readonly [input: number, value: Literal]>): Literal[] {
    const { inputCount } = this.aig;
    const first = this.steps++ === 0 ? 0 : inputCount;
    const inputs = Array.from({ length: inputCount }, (_, input) => inputLiteral(first + input));
    for (const [input, value] of fixed) inputs[input] = value;
    return copyNodes(this.builder, this.aig, inputs);
  }
}

class Induction {
  private readonly random = new Random(1);
  private classes!: WordClasses;

  constructor(
    private readonly machine: Sequential,
    private readonly resets: readonly Reset[],
    private readonly budget: Budget,
  ) {}

  prove(words: readonly Word[]): WordFact[] | undefined {
    const { aig, state, ticks } = this.machine;
    const after = (step: Literal[]): [number, Literal][] =>
      state.map(({ input, next }) => [input, imageOf(step, next)]);
    const initial = state
      .filter((bit) => bit.initial !== UNKNOWN)
      .map((bit) => [bit.input, bit.initial] as const);
    const base = new Unrolling(aig);
    const first = base.step([
      ...initial,
      ...this.resets.map(({ input, level }) => [input, level] as const),
      ...ticks.map((tick) => [tick, TRUE] as const),
    ]);
    const starts = [base.step(after(first)), base.step([...after(first), ...initial])];
    const patterns = new Int32Array(base.builder.inputCount).map(() => this.random.word());
    const start = this.inputsOf(base.builder, starts[0], patterns);
    this.classes = new WordClasses(words, simulateNodes(aig, start));
    this.run(start, FIRST_STEPS);
    if (!starts.every((step) => this.settle(base.builder, step))) return undefined;
    const any = new Unrolling(aig);
    const before = any.step([]);
    return this.settle(any.builder, any.step(after(before)), before)
      ? this.classes.facts
      : undefined;
  }

  /** Splits the classes until all claims hold in `step`, given that they did in `before`. */
  private settle(builder: AigBuilder, step: Literal[], before?: Literal[]): boolean {
    const { classes, budget } = this;
    const solver = new CircuitSolver(builder, budget);
    const [claimNow, claimBefore] = [step, before].map((images) => this.claims(builder, images));
    let assumed: Literal[] | undefined;
    for (let hasChanged = true; hasChanged;) {
      hasChanged = false;
      for (const word of classes.claimed) {
        while (classes.leaderOf(word) !== word && claimNow(word) !== TRUE) {
          assumed ??= [...new Set(classes.claimed.map(claimBefore))];
          const wanted = assumed.concat(negate(claimNow(word)));
          budget.spend(wanted.length);
          solver.open(wanted);
          solver.widen(Infinity);
          const answer = solver.solve(wanted, CONFLICTS_PER_CLAIM);
          if (budget.exhausted) return false;
          if (answer === 'unsatisfiable') break;
          [hasChanged, assumed] = [true, undefined];
          budget.spend(classes.claimed.length);
          if (answer === 'undecided') classes.drop(word);
          else this.follow(solver, builder, step);
        }
      }
    }
    return true;
  }

  /** Builds each claim once. Without a step, nothing is claimed. */
  private claims(builder: AigBuilder, step?: Literal[]): (word: number) => Literal {
    const known = new Map<number, { leader: number; claim: Literal }>();
    return (word) => {
      if (step === undefined) return TRUE;
      const leader = this.classes.leaderOf(word);
      if (known.get(word)?.leader !== leader)
        known.set(word, { leader, claim: this.classes.claim(word, builder, step) });
      return known.get(word)!.claim;
    };
  }

  /** All 32 runs start with the counterexample's first step; one also takes its second. */
  private follow(solver: CircuitSolver, builder: AigBuilder, step: Literal[]): void {
    const patterns = new Int32Array(builder.inputCount).map(() => this.random.word());
    solver.writePattern(patterns, 0);
    for (let input = 0; input < this.machine.aig.inputCount; input++)
      patterns[input] = -(patterns[input] & 1);
    this.run(this.inputsOf(builder, step, patterns), FURTHER_STEPS);
  }

  private inputsOf(builder: AigBuilder, step: Literal[], patterns: Int32Array): Int32Array {
    const values = simulateNodes(builder.whole(new Int32Array(0)), patterns);
    this.budget.spend(builder.nodeCount / SIMULATED_NODES_PER_WORK);
    return new Int32Array(this.machine.aig.inputCount).map((_, at) =>
      valueOf(values, step[at + 1]),
    );
  }

  /** A reset keeps a design near its start, so only two of the runs ever see one. */
  private run(inputs: Int32Array, steps: number): void {
    const { aig, state } = this.machine;
    const values = new Int32Array(aig.nodeCount);
    for (let step = 0; step < steps; step++) {
      this.classes.refine(simulateNodes(aig, inputs, values), this.budget);
      for (let input = 0; input < inputs.length; input++) inputs[input] = this.random.word();
      for (const { input, level } of this.resets) inputs[input] = (inputs[input] & 6) ^ (level - 1);
      for (const { input, next } of state) inputs[input] = valueOf(values, next);
    }
    this.budget.spend((steps * aig.nodeCount) / SIMULATED_NODES_PER_WORK);
  }
}
