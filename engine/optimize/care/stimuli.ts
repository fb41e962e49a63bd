import type { Aig } from '../../netlist/aig';
import type { Random } from '../../random';
import { exhaustiveWordCount, simulateOutputs } from '../../verify/simulate';

/** Up to this many inputs, simulating every pattern costs less than proving. */
const MOST_EXHAUSTIVE_INPUTS = 12;
/** Only exhaustive stimuli can use external don't cares, which is worth more simulation. */
const MOST_INPUTS_WITH_DONT_CARES = 14;
const SAMPLED_WORDS = 20;
/** Counterexamples do not overwrite these. */
const LASTING_WORDS = 4;

/**
 * Input patterns that outlive the passes over one circuit: all there are, or else random ones that
 * give way to counterexamples.
 */
export class Stimuli {
  readonly isExhaustive: boolean;
  readonly wordCount: number;
  /** Those of input `i` start at `i * wordCount`. */
  readonly words: Int32Array;
  /** Likewise for each output, the patterns in which its value does not matter. */
  readonly free?: Int32Array;
  private recorded = 0;

  constructor(
    readonly inputCount: number,
    private readonly random: Random,
    dontCares?: Aig,
  ) {
    this.isExhaustive =
      inputCount <= (dontCares ? MOST_INPUTS_WITH_DONT_CARES : MOST_EXHAUSTIVE_INPUTS);
    this.wordCount = this.isExhaustive ? exhaustiveWordCount(inputCount) : SAMPLED_WORDS;
    this.words = new Int32Array(inputCount * this.wordCount);
    if (this.isExhaustive) this.enumerate();
    else this.sample();
    if (this.isExhaustive && dontCares !== undefined) this.free = this.simulate(dontCares);
  }

  private simulate(aig: Aig): Int32Array {
    const { words, wordCount } = this;
    const rows = new Int32Array(aig.outputs.length * wordCount);
    for (let word = 0; word < wordCount; word++) {
      const inputs = new Int32Array(aig.inputCount).map(
        (_, input) => words[input * wordCount + word],
      );
      simulateOutputs(aig, inputs).forEach(
        (bits, output) => (rows[output * wordCount + word] = bits),
      );
    }
    return rows;
  }

  /** In random order, so that the first word already tells most functions apart. */
  private enumerate(): void {
    const { words, wordCount, inputCount } = this;
    const minterms = this.random.permutation(32 * wordCount);
    for (let input = 0; input < inputCount; input++) {
      for (let pattern = 0; pattern < minterms.length; pattern++) {
        words[input * wordCount + (pattern >> 5)] |= ((minterms[pattern] >> input) & 1) << pattern;
      }
    }
  }

  /** Some words lean to 0 and some to 1, which wide gates need in order to switch. */
  private sample(): void {
    const { words, wordCount, random } = this;
    for (let index = 0; index < words.length; index++) {
      const kind = (index % wordCount) & 3;
      const rare = kind < 2 ? random.word() : random.word() & random.word() & random.word();
      words[index] = kind === 3 ? ~rare : rare;
    }
  }

  /** Overwrites the oldest pattern, and says which word has it. Undefined values stay. */
  record(valueOf: (input: number) => boolean | undefined): number {
    const { words, wordCount } = this;
    const pattern = this.recorded++ % (32 * (wordCount - LASTING_WORDS));
    const word = LASTING_WORDS + (pattern >> 5);
    for (let input = 0; input < this.inputCount; input++) {
      const value = valueOf(input);
      if (value === true) words[input * wordCount + word] |= 1 << pattern;
      else if (value === false) words[input * wordCount + word] &= ~(1 << pattern);
    }
    return word;
  }
}
