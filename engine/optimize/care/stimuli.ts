import type { Random } from '../../random';
import { exhaustiveWordCount } from '../../verify/simulate';

/** Up to this many inputs, simulating every pattern costs less than proving. */
export const MOST_EXHAUSTIVE_INPUTS = 12;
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
  private recorded = 0;

  constructor(
    readonly inputCount: number,
    private readonly random: Random,
    sampledWords: number = 24,
    mostExhaustiveInputs: number = MOST_EXHAUSTIVE_INPUTS,
  ) {
    this.isExhaustive = inputCount <= mostExhaustiveInputs;
    this.wordCount = this.isExhaustive ? exhaustiveWordCount(inputCount) : sampledWords;
    this.words = new Int32Array(inputCount * this.wordCount);
    if (this.isExhaustive) this.enumerate();
    else this.sample();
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
