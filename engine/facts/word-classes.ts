import type { Budget } from '../budget';
import { FALSE, type Literal, negate } from '../netlist/aig';
import type { AigBuilder } from '../netlist/aig-builder';
import { valueOf } from '../verify/simulate';
import { CONSTANT, type Word, type WordFact } from './problem';

/** Words that no pattern so far has shown to vary, or has told apart but for inverted bits. */
export class WordClasses {
  private readonly leaders: Int32Array;
  private readonly phases: number[][];
  /** In order, all words that have a leader other than themselves, and some that had one. */
  private followers: number[];

  /** `first` has a value for each node. */
  constructor(
    private readonly words: readonly Word[],
    first: Int32Array,
  ) {
    this.leaders = new Int32Array(words.length).fill(CONSTANT);
    this.phases = words.map((word) => word.map((literal) => valueOf(first, literal) & 1));
    this.followers = [...words.keys()];
    this.refine(first);
  }

  get facts(): WordFact[] {
    return this.phases.map((phases, word) => ({ leader: this.leaders[word], phases }));
  }

  /** The words of which something is still claimed. */
  get claimed(): readonly number[] {
    return (this.followers = this.followers.filter((word) => this.leaders[word] !== word));
  }

  leaderOf(word: number): number {
    return this.leaders[word];
  }

  /** Gives up the claim about a word that has a leader. */
  drop(word: number): void {
    this.leaders[word] = word;
  }

  /** Splits the classes by 32 more patterns. */
  refine(values: Int32Array, budget?: Budget): void {
    const { leaders } = this;
    const newLeaders = new Map<string, number>();
    const { claimed } = this;
    budget?.spend(claimed.length);
    for (const word of claimed) {
      if (this.agrees(word, values)) continue;
      const bits = this.words[word].map((_, bit) => this.valueAt(word, bit, values));
      const key = `${leaders[word]} ${bits.join()}`;
      if (!newLeaders.has(key)) newLeaders.set(key, word);
      leaders[word] = newLeaders.get(key)!;
    }
  }

  /** Builds the claim about a word, in a copy of the graph that has `images` for its nodes. */
  claim(word: number, builder: AigBuilder, images: ArrayLike<Literal>): Literal {
    const normal = (index: number, bit: number): Literal => {
      if (index === CONSTANT) return FALSE;
      const literal = this.words[index][bit];
      return images[literal >> 1] ^ (literal & 1) ^ this.phases[index][bit];
    };
    const differences = this.words[word].map((_, bit) =>
      builder.xor(normal(word, bit), normal(this.leaders[word], bit)),
    );
    return negate(builder.tree('or', differences));
  }

  private agrees(word: number, values: Int32Array): boolean {
    const leader = this.leaders[word];
    for (let bit = 0; bit < this.words[word].length; bit++) {
      const wanted = leader === CONSTANT ? 0 : this.valueAt(leader, bit, values);
      if (this.valueAt(word, bit, values) !== wanted) return false;
    }
    return true;
  }

  private valueAt(word: number, bit: number, values: Int32Array): number {
    return valueOf(values, this.words[word][bit] ^ this.phases[word][bit]);
  }
}
