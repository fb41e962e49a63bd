import type { Aig, Literal } from '../netlist/aig';
import { Random } from '../random';
import { simulateNodes, valueOf } from '../verify/simulate';

const SIMULATED_WORDS = 16;

/** Tells, by simulation, which literals of a graph seem to be functions of some others. */
export class FunctionGuesser {
  private readonly rounds: Int32Array[];

  constructor(aig: Aig) {
    const random = new Random(1);
    this.rounds = Array.from({ length: SIMULATED_WORDS }, () =>
      simulateNodes(
        aig,
        new Int32Array(aig.inputCount).map(() => random.word()),
      ),
    );
  }

  /** A test for a literal that varies, and has one value under each combination of the `variables`. */
  functionsOf(variables: readonly Literal[]): (literal: Literal) => boolean {
    const minterms = new Int32Array(32 * SIMULATED_WORDS).map((_, pattern) =>
      variables.reduce((sum, literal, at) => sum | (this.bitOf(literal, pattern) << at), 0),
    );
    const seen = new Uint8Array(2 ** variables.length);
    return (literal) => {
      seen.fill(0);
      const isFunction = minterms.every(
        (minterm, pattern) => (seen[minterm] |= 1 + this.bitOf(literal, pattern)) !== 3,
      );
      return isFunction && seen.includes(1) && seen.includes(2);
    };
  }

  private bitOf(literal: Literal, pattern: number): number {
    return (valueOf(this.rounds[pattern >> 5], literal) >>> (pattern & 31)) & 1;
  }
}
