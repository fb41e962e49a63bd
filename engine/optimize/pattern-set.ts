import { countOnes } from '../boolean/bits';

/** What `PatternSet.valuesOf` finds. */
export const HAS_ONE = 1;
export const HAS_ZERO = 2;
export const HAS_BOTH = 3;

const SAMPLED_ENTRIES = 6;
const HASHED_ENTRIES = 3;

/**
 * A set of simulation patterns, kept as its words that are not empty. A *row* is twice the offset
 * of a node's values in `tables`, plus one for their complement.
 */
export class PatternSet {
  count = 0;
  readonly words: Int32Array;
  readonly masks: Int32Array;
  private readonly sampleMasks = new Int32Array(SAMPLED_ENTRIES);
  private sampledEntries = 0;

  constructor(
    private readonly tables: Int32Array,
    wordCount: number,
  ) {
    this.words = new Int32Array(wordCount);
    this.masks = new Int32Array(wordCount);
  }

  add(word: number, mask: number): void {
    if (mask === 0) return;
    this.words[this.count] = word;
    this.masks[this.count++] = mask;
  }

  /** Becomes the patterns of another set in which the two rows are not both 1. */
  assignOutside(other: PatternSet, first: number, second: number): void {
    this.count = 0;
    for (let entry = 0; entry < other.count; entry++) {
      const both = other.onesOf(first, entry) & other.onesOf(second, entry);
      this.add(other.words[entry], other.masks[entry] & ~both);
    }
  }

  /** The patterns of one entry in which a row is 1. */
  onesOf(row: number, entry: number): number {
    return (this.tables[(row >> 1) + this.words[entry]] ^ -(row & 1)) & this.masks[entry];
  }

  /** Picks up to 32 patterns, each at another bit, from the first few entries. */
  chooseSample(): void {
    const { sampleMasks, masks } = this;
    let taken = 0;
    let entry = 0;
    for (; entry < this.count && entry < SAMPLED_ENTRIES && countOnes(taken) < 24; entry++) {
      sampleMasks[entry] = masks[entry] & ~taken;
      taken |= masks[entry];
    }
    this.sampledEntries = entry;
  }

  /** A row's values in the chosen patterns. They rule out most pairs of rows at once. */
  sampleOf(row: number): number {
    let sample = 0;
    for (let entry = 0; entry < this.sampledEntries; entry++) {
      sample |= this.onesOf(row, entry) & this.sampleMasks[entry];
    }
    return sample;
  }

  /** Of a row's values in the first few entries. */
  hashOf(row: number, hash: number): number {
    for (let entry = 0; entry < this.count && entry < HASHED_ENTRIES; entry++) {
      hash = (Math.imul(hash, 0x9e3779b1) + this.onesOf(row, entry)) | 0;
    }
    return hash;
  }

  /** Which values the node at an offset takes. */
  valuesOf(offset: number): number {
    const { tables, words, masks, count } = this;
    let ones = 0;
    let zeros = 0;
    for (let entry = 0; entry < count; entry++) {
      const values = tables[offset + words[entry]];
      ones |= values & masks[entry];
      zeros |= ~values & masks[entry];
      if (ones !== 0 && zeros !== 0) return HAS_BOTH;
    }
    return ones !== 0 ? HAS_ONE : HAS_ZERO;
  }

  /** Whether two rows are both 1 in some pattern. */
  meetsBoth(first: number, second: number): boolean {
    for (let entry = 0; entry < this.count; entry++) {
      if ((this.onesOf(first, entry) & this.onesOf(second, entry)) !== 0) return true;
    }
    return false;
  }

  /** Whether two rows are equal in every pattern. */
  agree(first: number, second: number): boolean {
    for (let entry = 0; entry < this.count; entry++) {
      if (this.onesOf(first, entry) !== this.onesOf(second, entry)) return false;
    }
    return true;
  }

  /** The number of patterns in which two rows are both 1. */
  countBoth(first: number, second: number): number {
    let count = 0;
    for (let entry = 0; entry < this.count; entry++) {
      count += countOnes(this.onesOf(first, entry) & this.onesOf(second, entry));
    }
    return count;
  }

  size(): number {
    let size = 0;
    for (let entry = 0; entry < this.count; entry++) size += countOnes(this.masks[entry]);
    return size;
  }
}
