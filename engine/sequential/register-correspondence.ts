import type { Budget } from '../budget';
import { type Aig, FALSE, inputLiteral, type Literal } from '../netlist/aig';
import { AigBuilder } from '../netlist/aig-builder';
import { NONE } from '../netlist/circuit';
import { ONE } from '../netlist/netlist';
import { refute } from '../verify/refute';
import { simulateOutputs } from '../verify/simulate';
import { NODES_PER_WORK } from '../verify/sweeping/candidates';
import { Patterns } from '../verify/sweeping/patterns';
import { type Behaviour, behaviourOf, type Product } from './product';

/** The leader of the registers that never leave their initial value. */
const CONSTANT = NONE;
/** Simulation hands over to the solver after this many words in a row that split no class. */
const FRUITLESS_WORDS = 24;
const MOST_RARITY = 6;

/**
 * A claim that registers are equal, opposite or constant. Each is said to have left its initial
 * value just when its leader has, so the claim holds at the start; an unknown value counts as 0.
 */
export class Correspondence {
  private constructor(
    private readonly product: Product,
    private readonly leaders: Int32Array,
  ) {}

  /** That the paired registers are equal, as far as they are of one kind and start alike. */
  static ofPairs(product: Product): Correspondence {
    const { registers, pairs } = product;
    const leaders = Int32Array.from(registers.keys());
    for (const [first, second] of pairs) {
      const [one, other] = [registers[first], registers[second]];
      if (one.kind === other.kind && one.initial === other.initial) leaders[second] = first;
    }
    return new Correspondence(product, leaders);
  }

  /** That the paired registers are equal, and all others constant. */
  static ofPairsAndConstants(product: Product): Correspondence {
    const { leaders } = Correspondence.ofPairs(product);
    const paired = new Set(leaders.filter((leader, register) => leader !== register));
    return new Correspondence(
      product,
      leaders.map((leader) => (paired.has(leader) ? leader : CONSTANT)),
    );
  }

  /** That all registers are constant, which is the most that can be claimed. */
  static ofConstants(product: Product): Correspondence {
    return new Correspondence(product, new Int32Array(product.registers.length).fill(CONSTANT));
  }

  /**
   * Weakens the claim until it follows from itself, and so always holds (van Eijk's register
   * correspondence). Each state that meets it and has a successor that does not splits the classes.
   * Tells whether the budget sufficed.
   */
  makeInductive(budget: Budget): boolean {
    const patterns = new Patterns(this.product.aig.inputCount);
    for (let rare = patterns.draw(); !budget.exhausted;) {
      for (let fruitless = 0; fruitless < FRUITLESS_WORDS && !budget.exhausted; fruitless++) {
        const words = patterns.blurred(rare, 1 + (fruitless % MOST_RARITY));
        if (this.split(words, budget)) fruitless = -1;
      }
      const outcome = refute(this.miter({ points: false, induction: true }), budget, patterns);
      if (outcome.kind !== 'refuted') return outcome.kind === 'proved';
      rare = Int32Array.from(outcome.inputs, (value) => -value);
      const fresh = patterns.kept.splice(0);
      for (const words of [rare, ...fresh]) this.split(words, budget);
    }
    return false;
  }

  /**
   * A graph with the product's inputs, of which it reads only the leaders. Its outputs are 1 where,
   * given the claim, the sides differ at a point, or a register can part from its leader.
   */
  miter(asked: { points: boolean; induction: boolean }): Aig {
    const { product, leaders } = this;
    const builder = new AigBuilder(product.aig.inputCount, product.aig.nodeCount);
    const inputs = new Int32Array(product.aig.inputCount).map((_, input) => inputLiteral(input));
    const outputs = builder.graph(product.aig, this.impose(inputs, 1));
    const faults = asked.points ? outputs.slice(0, product.pointCount) : [];
    for (let register = 0; asked.induction && register < leaders.length; register++) {
      const own = this.fromStart(outputs, register, 1);
      if (leaders[register] === CONSTANT) {
        faults.push(own.data);
        continue;
      }
      const leader = this.fromStart(outputs, leaders[register], 1);
      for (const part of ['clock', 'set', 'reset', 'data'] as const) {
        faults.push(builder.xor(own[part], leader[part]));
      }
    }
    return builder.finish(faults).aig;
  }

  /** Makes literals or words for the product's inputs meet the claim. `flip` complements one. */
  private impose(inputs: Int32Array, flip: number): Int32Array {
    const { inputCount } = this.product;
    const imposed = inputs.slice();
    this.leaders.forEach((leader, register) => {
      const moved: Literal =
        leader === CONSTANT ? FALSE : inputs[inputCount + leader] ^ this.start(leader, flip);
      imposed[inputCount + register] = moved ^ this.start(register, flip);
    });
    return imposed;
  }

  private start(register: number, flip: number): number {
    return this.product.registers[register].initial === ONE ? flip : 0;
  }

  /** The behaviour of a register's difference from its initial value. */
  private fromStart(outputs: ArrayLike<number>, register: number, flip: number): Behaviour {
    const behaviour = behaviourOf(this.product, outputs, register);
    if (this.start(register, flip) === 0) return behaviour;
    const { clock, set, reset, data } = behaviour;
    return { clock, set: reset, reset: set, data: data ^ flip };
  }

  /** Splits the classes by the behaviour under 32 patterns, and tells whether any class did split. */
  private split(words: Int32Array, budget: Budget): boolean {
    const { product, leaders } = this;
    const outputs = simulateOutputs(product.aig, this.impose(words, -1));
    budget.spend(product.aig.nodeCount / NODES_PER_WORK + leaders.length);
    const newLeaders = new Map<string, number>();
    leaders.forEach((leader, register) => {
      const { clock, set, reset, data } = this.fromStart(outputs, register, -1);
      const { kind } = product.registers[register];
      if (leader === CONSTANT) {
        if (data === 0) return;
      } else {
        const led = this.fromStart(outputs, leader, -1);
        if (clock === led.clock && set === led.set && reset === led.reset && data === led.data)
          return;
      }
      const key = `${leader} ${kind} ${clock} ${set} ${reset} ${data}`;
      if (!newLeaders.has(key)) newLeaders.set(key, register);
      leaders[register] = newLeaders.get(key)!;
    });
    return newLeaders.size > 0;
  }
}
