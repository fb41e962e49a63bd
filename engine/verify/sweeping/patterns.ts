import { Random } from '../../random';

/** Counterexamples beyond this many numbers are used once and not kept. */
const MOST_KEPT = 4_000_000;

/** Input patterns for simulation, 32 to a word: random ones, and the counterexamples found so far. */
export class Patterns {
  /** A word for each input, in each entry. */
  readonly kept: Int32Array[] = [];
  private readonly random: Random;
  private drawn = 0;

  constructor(
    readonly inputCount: number,
    seed: number = 0,
  ) {
    this.random = new Random(seed);
  }

  /**
   * Uniform bits seldom fire a wide gate or carry far, so the words take turns: uniform, mostly 0,
   * mostly 1, and in runs, where an input mostly repeats the one before it.
   */
  draw(): Int32Array {
    const words = new Int32Array(this.inputCount);
    const style = this.drawn & 3;
    const rarity = 2 + ((this.drawn++ >> 2) & 3);
    let run = this.random.word();
    for (let input = 0; input < words.length; input++) {
      if (style === 0) words[input] = this.random.word();
      else if (style === 1) words[input] = this.sparseWord(rarity) ^ 0xffff;
      else words[input] = run ^= this.sparseWord(rarity + style - 2);
    }
    return words;
  }

  /** The same patterns, each with an input or two changed. Near a rare pattern lie others. */
  neighbours(words: Int32Array): Int32Array {
    const changed = words.slice();
    for (let flip = 0; flip < 48; flip++) {
      changed[this.random.below(changed.length)] ^= 1 << (flip & 31);
    }
    return changed;
  }

  /** The same patterns, each bit changed with a chance of `2 ** -rarity`. */
  blurred(words: Int32Array, rarity: number): Int32Array {
    return words.map((word) => word ^ this.sparseWord(rarity));
  }

  keep(words: Int32Array): void {
    if (this.kept.length * this.inputCount < MOST_KEPT) this.kept.push(words);
  }

  /** Each bit is 1 with a chance of `2 ** -rarity`. */
  private sparseWord(rarity: number): number {
    let word = -1;
    for (let count = 0; count < rarity; count++) word &= this.random.word();
    return word;
  }
}
