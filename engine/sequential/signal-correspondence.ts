import type { Budget } from '../budget';
import { FALSE, type Literal, negate, nodeOf, TRUE } from '../netlist/aig';
import { AigBuilder } from '../netlist/aig-builder';
import { ONE } from '../netlist/netlist';
import { CircuitSolver } from '../verify/circuit-solver';
import { simulateNodes, valueOf } from '../verify/simulate';
import { NODES_PER_WORK } from '../verify/sweeping/candidates';
import { CandidateClasses } from '../verify/sweeping/classes';
import { Patterns } from '../verify/sweeping/patterns';
import type { Machine } from './machine';

const FIRST_SIMULATED_STEPS = 256;
/** A counterexample is followed by this many random steps, which split more classes. */
const FURTHER_STEPS = 3;

/**
 * Whether induction over `depth` steps shows that a machine raises no alarm. The invariant is the
 * strongest one that says which of its nodes are equal, opposite or constant (van Eijk, "Sequential
 * equivalence checking based on structural similarities"). It relates a register of one circuit to
 * a gate of another, as retiming does.
 */
export function proveBySignals(machine: Machine, depth: number, budget: Budget): boolean {
  return new SignalClasses(machine, budget).prove(depth);
}

/** That a node equals its leader, as two literals of the unrolled steps. */
interface Equality {
  readonly node: number;
  readonly leader: number;
  readonly literals: readonly [Literal, Literal];
}

class SignalClasses {
  private readonly classes: CandidateClasses;
  private readonly patterns: Patterns;
  private readonly start: Int32Array;

  constructor(
    private readonly machine: Machine,
    private readonly budget: Budget,
  ) {
    const { aig, inputCount, initial } = machine;
    this.patterns = new Patterns(inputCount);
    this.start = Int32Array.from(initial, (bit) => (bit === ONE ? -1 : 0));
    const values = simulateNodes(aig, [...new Int32Array(inputCount), ...this.start]);
    this.classes = new CandidateClasses(Uint8Array.from(values, (value) => value & 1));
  }

  prove(depth: number): boolean {
    this.simulate(this.start, new Int32Array(0), 0, FIRST_SIMULATED_STEPS);
    for (const isBase of [true, false]) {
      do if (this.budget.exhausted || !this.claimsNoAlarm()) return false;
      while (!this.check(depth, isBase));
    }
    return true;
  }

  private claimsNoAlarm(): boolean {
    const { leaders, phases } = this.classes;
    return this.machine.aig.outputs
      .subarray(0, this.machine.alarmCount)
      .every((alarm) => leaders[nodeOf(alarm)] === 0 && phases[nodeOf(alarm)] === (alarm & 1));
  }

  /**
   * Checks the classes in the first steps from the start, or in the step after some in which they
   * held. Splits those that fail, and tells whether none did.
   */
  private check(depth: number, isBase: boolean): boolean {
    const builder = new AigBuilder();
    let state: Literal[] = [...this.start].map((word) => {
      if (!isBase) return builder.addInput();
      return word === 0 ? FALSE : TRUE;
    });
    const stateCount = builder.inputCount;
    const assumedSteps = isBase ? 0 : depth;
    const steps = isBase ? depth : depth + 1;
    const inputs = Array.from({ length: steps }, () =>
      Array.from({ length: this.machine.inputCount }, () => builder.addInput()),
    );
    const [assumed, asked]: Equality[][] = [[], []];
    for (let step = 0; step < steps; step++) {
      state = this.unroll(
        builder,
        inputs[step].concat(state),
        step < assumedSteps ? assumed : asked,
      );
    }
    const solver = new CircuitSolver(builder, this.budget);
    solver.open([...assumed, ...asked].flatMap(({ literals }) => literals));
    solver.widen(Infinity);
    for (const [first, second] of assumed.map(({ literals }) => literals)) {
      solver.exclude(first, negate(second));
      solver.exclude(negate(first), second);
    }
    let holds = true;
    for (const { node, leader, literals } of asked) {
      for (let flip = 0; flip < 2 && this.classes.leaders[node] === leader; flip++) {
        const answer = solver.solve([literals[0] ^ flip, negate(literals[1]) ^ flip], Infinity);
        if (answer === 'unsatisfiable') continue;
        holds = false;
        if (this.budget.exhausted) return false;
        const pattern = new Int32Array(builder.inputCount);
        solver.writePattern(pattern, 0);
        const words = pattern.map((bit) => -bit);
        const from = isBase ? this.start : words.subarray(0, stateCount);
        this.simulate(from, words.subarray(stateCount), assumedSteps, steps + FURTHER_STEPS);
      }
    }
    return holds;
  }

  /** Adds one step, in which each node's readers read its leader instead. Returns the next state. */
  private unroll(builder: AigBuilder, inputs: Literal[], equalities: Equality[]): Literal[] {
    const { aig, alarmCount } = this.machine;
    const { leaders, phases } = this.classes;
    const images = new Int32Array(aig.nodeCount);
    const imageOf = (literal: Literal): Literal => images[nodeOf(literal)] ^ (literal & 1);
    for (let node = 1; node < aig.nodeCount; node++) {
      const own =
        node <= aig.inputCount
          ? inputs[node - 1]
          : builder.and(imageOf(aig.fanins[2 * node]), imageOf(aig.fanins[2 * node + 1]));
      const leader = leaders[node];
      images[node] = leader === node ? own : images[leader] ^ phases[leader] ^ phases[node];
      if (images[node] !== own) equalities.push({ node, leader, literals: [own, images[node]] });
    }
    this.budget.spend(aig.nodeCount);
    return Array.from(aig.outputs.subarray(alarmCount), imageOf);
  }

  /** Runs from a state under the given inputs and then random ones, and splits the classes. */
  private simulate(state: Int32Array, given: Int32Array, unobserved: number, steps: number): void {
    const { aig, inputCount, alarmCount } = this.machine;
    const inputs = new Int32Array(aig.inputCount);
    const values = new Int32Array(aig.nodeCount);
    inputs.set(state, inputCount);
    for (let step = 0; step < steps; step++) {
      const known = given.subarray(step * inputCount, (step + 1) * inputCount);
      inputs.set(known.length > 0 ? known : this.patterns.draw());
      simulateNodes(aig, inputs, values);
      if (step >= unobserved) this.classes.observe(values);
      for (let bit = 0; bit < state.length; bit++) {
        inputs[inputCount + bit] = valueOf(values, aig.outputs[alarmCount + bit]);
      }
    }
    this.classes.refine();
    this.budget.spend((2 * steps * aig.nodeCount) / NODES_PER_WORK);
  }
}
