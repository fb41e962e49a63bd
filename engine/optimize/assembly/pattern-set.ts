import { from, Integers, uncleared } from './arrays';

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
  count: i32 = 0;
  readonly words: Integers;
  readonly masks: Integers;
  private readonly sampleMasks: Integers = uncleared(SAMPLED_ENTRIES);
  private sampledEntries: i32 = 0;

  constructor(
    private readonly tables: Integers,
    wordCount: i32,
  ) {
    this.words = uncleared(wordCount);
    this.masks = uncleared(wordCount);
  }

  add(word: i32, mask: i32): void {
    if (mask === 0) return;
    this.words[this.count] = word;
    this.masks[this.count++] = mask;
  }

  /** Becomes the patterns of another set in which the two rows are not both 1. */
  assignOutside(other: PatternSet, first: i32, second: i32): void {
    this.count = 0;
    for (let entry = 0; entry < other.count; entry++) {
      const both = other.onesOf(first, entry) & other.onesOf(second, entry);
      this.add(other.words[entry], other.masks[entry] & ~both);
    }
  }

  /** The patterns of one entry in which a row is 1. */
  onesOf(row: i32, entry: i32): i32 {
    return (this.tables[(row >> 1) + this.words[entry]] ^ -(row & 1)) & this.masks[entry];
  }

  /** Picks up to 32 patterns, each at another bit, from the first few entries. */
  chooseSample(): void {
    const masks = this.masks;
    let taken = 0;
    let entry = 0;
    for (; entry < this.count && entry < SAMPLED_ENTRIES && popcnt(taken) < 24; entry++) {
      this.sampleMasks[entry] = masks[entry] & ~taken;
      taken |= masks[entry];
    }
    this.sampledEntries = entry;
  }

  /** A row's values in the chosen patterns. They rule out most pairs of rows at once. */
  sampleOf(row: i32): i32 {
    let sample = 0;
    for (let entry = 0; entry < this.sampledEntries; entry++) {
      sample |= this.onesOf(row, entry) & this.sampleMasks[entry];
    }
    return sample;
  }

  /** Of a row's values in the first few entries. */
  hashOf(row: i32, hash: i32): i32 {
    for (let entry = 0; entry < this.count && entry < HASHED_ENTRIES; entry++) {
      hash = hash * 0x9e3779b1 + this.onesOf(row, entry);
    }
    return hash;
  }

  /** Which values the node at an offset takes. */
  valuesOf(offset: i32): i32 {
    const row = from(this.tables, offset);
    const words = this.words;
    const masks = this.masks;
    const count = this.count;
    let ones = 0;
    let zeros = 0;
    for (let entry = 0; entry < count; entry++) {
      const values = row[words[entry]];
      ones |= values & masks[entry];
      zeros |= ~values & masks[entry];
      if (ones !== 0 && zeros !== 0) return HAS_BOTH;
    }
    return ones !== 0 ? HAS_ONE : HAS_ZERO;
  }

  /** Whether two rows are both 1 in some pattern. */
  meetsBoth(first: i32, second: i32): bool {
    for (let entry = 0; entry < this.count; entry++) {
      if ((this.onesOf(first, entry) & this.onesOf(second, entry)) !== 0) return true;
    }
    return false;
  }

  /** Whether two rows are equal in every pattern. */
  agree(first: i32, second: i32): bool {
    for (let entry = 0; entry < this.count; entry++) {
      if (this.onesOf(first, entry) !== this.onesOf(second, entry)) return false;
    }
    return true;
  }

  /** The number of patterns in which two rows are both 1. */
  countBoth(first: i32, second: i32): i32 {
    let count = 0;
    for (let entry = 0; entry < this.count; entry++) {
      count += popcnt(this.onesOf(first, entry) & this.onesOf(second, entry));
    }
    return count;
  }

  size(): i32 {
    let size = 0;
    for (let entry = 0; entry < this.count; entry++) size += popcnt(this.masks[entry]);
    return size;
  }
}
