import { countOnes, lowestOne } from '../boolean/bits';
import type { Cube } from '../boolean/cover';
import type { Budget } from '../budget';
import { opposites } from './cube-space';

/**
 * The covers of a unate recursion over one output, in one array, so that no step allocates. An
 * entry is the input words of a cube, then a tag. The present cover runs from some `start` to `top`.
 */
export class CubeStack {
  words = new Int32Array(64);
  top = 0;
  readonly stride: number;
  /** The literals of the cover that was surveyed last. */
  readonly seen: Cube;
  private readonly counts: Int32Array;

  constructor(
    readonly width: number,
    private readonly budget: Budget,
  ) {
    this.stride = width + 1;
    this.seen = new Int32Array(width);
    this.counts = new Int32Array(32 * width);
  }

  /** Pushes the cube at `offset`, less the literals of `removed`. */
  push(source: Int32Array, offset: number, removed: Cube, tag: number): void {
    this.reserve(this.stride);
    for (let word = 0; word < this.width; word++) {
      this.words[this.top++] = source[offset + word] & ~removed[word];
    }
    this.words[this.top++] = tag;
  }

  /** Pushes the cofactor of the present cover by a literal, and returns its start. */
  pushCofactor(start: number, literal: number): number {
    const end = this.top;
    this.reserve(end - start);
    const { words, stride } = this;
    const at = literal >> 5;
    let top = end;
    for (let entry = start; entry < end; entry += stride) {
      if (words[entry + at] & (1 << (literal ^ 1))) continue;
      for (let word = 0; word < stride; word++) words[top + word] = words[entry + word];
      words[top + at] &= ~(1 << literal);
      top += stride;
    }
    this.top = top;
    return end;
  }

  /** Accounts for one pass over the present cover. */
  afford(start: number): boolean {
    return this.budget.spend(8 + this.top - start);
  }

  sizeAt(entry: number): number {
    let size = 0;
    for (let word = 0; word < this.width; word++) size += countOnes(this.words[entry + word]);
    return size;
  }

  /** Fills `seen`. Returns the summed shares of the space that the cubes take, or infinity if one takes all. */
  survey(start: number): number {
    const { words, seen, width, stride, top } = this;
    let volume = 0;
    for (let word = 0; word < width; word++) seen[word] = 0;
    for (let entry = start; entry < top; entry += stride) {
      const size = this.sizeAt(entry);
      if (size === 0) return Infinity;
      volume += 1 / (1 << Math.min(size, 30));
      for (let word = 0; word < width; word++) seen[word] |= words[entry + word];
    }
    return volume;
  }

  /**
   * After a survey, drops the cubes with a literal whose complement is nowhere: what is hardest to
   * cover lies where such literals are false. Tells whether there were any.
   */
  dropUnateCubes(start: number): boolean {
    const { words, seen, width, stride, top } = this;
    let kept = start;
    for (let entry = start; entry < top; entry += stride) {
      let unate = 0;
      for (let word = 0; word < width; word++)
        unate |= words[entry + word] & ~opposites(seen[word]);
      if (unate !== 0) continue;
      for (let word = 0; word < stride; word++) words[kept++] = words[entry + word];
    }
    this.top = kept;
    return kept < top;
  }

  /** After a survey, the positive literal of the binate variable that weighs most, or -1. Short cubes weigh more. */
  splittingLiteral(start: number): number {
    const { words, seen, counts, width, stride, top } = this;
    let best = -1;
    counts.fill(0);
    for (let entry = start; entry < top; entry += stride) {
      const weight = 1 + (16 >> Math.min(this.sizeAt(entry), 5));
      for (let word = 0; word < width; word++) {
        for (let rest = words[entry + word] & opposites(seen[word]); rest !== 0; rest &= rest - 1) {
          const literal = 32 * word + (lowestOne(rest) & ~1);
          counts[literal] += weight;
          if (best < 0 || counts[literal] > counts[best]) best = literal;
        }
      }
    }
    return best;
  }

  /** Whether the present cover, which this spoils, is the constant 1. False once the budget is spent. */
  isTautology(start: number): boolean {
    do {
      if (!this.afford(start)) return false;
      const volume = this.survey(start);
      if (volume === Infinity) return true;
      if (volume < 1) return false;
    } while (this.dropUnateCubes(start));
    const literal = this.splittingLiteral(start);
    return this.isTautologyUnder(start, literal) && this.isTautologyUnder(start, literal ^ 1);
  }

  /** The same for its cofactor by a literal, or for a copy, which leaves the present cover as it is. */
  isTautologyUnder(start: number, literal?: number): boolean {
    const cofactor =
      literal === undefined ? this.pushCopy(start) : this.pushCofactor(start, literal);
    const holds = this.isTautology(cofactor);
    this.top = cofactor;
    return holds;
  }

  private pushCopy(start: number): number {
    const end = this.top;
    this.reserve(end - start);
    this.words.copyWithin(end, start, end);
    this.top += end - start;
    return end;
  }

  private reserve(count: number): void {
    if (this.top + count <= this.words.length) return;
    const words = new Int32Array(2 * (this.top + count));
    words.set(this.words);
    this.words = words;
  }
}
