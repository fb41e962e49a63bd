import { countOnes, lowestOne } from '../../boolean/bits';
import { VARIABLE_WORDS, WORD_VARIABLES } from '../../boolean/truth-word';
import type { Random } from '../../random';
import { flippedWord } from '../matching/variable-moves';
import { type Divisors, MOST_DIVISORS } from './divisors';
import type { Window } from './window';
import type { WindowTables } from './window-tables';

/** Judges the sets of divisors that a `SupportSearch` finds. */
export interface SupportJudge {
  /** Whether a support of this size, which keeps these cells of the cone, could still pay. */
  affords(size: number, kept: number): boolean;
  /** The root is a function of the first `size` of `support`, with these minterms fixed. */
  consider(support: Int32Array, size: number, onset: number, offset: number): void;
}

const MOST_CONFLICTS = 96;

/**
 * Finds the small sets of divisors of which the root is a function. Such a set tells each minterm
 * of the onset from each of the offset. A *conflict* is the set of divisors that tell one such pair
 * apart, so a support has a member of each. A set that hits all known conflicts is checked against
 * the whole tables, and either is a support or gives a new conflict.
 */
export class SupportSearch {
  /** Words and conflicts looked at. */
  work = 0;
  private workLimit = 0;
  private readonly conflicts = new Int32Array(MOST_CONFLICTS);
  private conflictCount = 0;
  private readonly support = new Int32Array(WORD_VARIABLES);
  private readonly divisorRows = new Int32Array(MOST_DIVISORS);
  /** By minterm of the support: its patterns in one word, and a pattern that fixed its value. */
  private readonly blocks = new Int32Array(32);
  private readonly witnesses = new Int32Array(32);
  private onset = 0;
  private offset = 0;

  constructor(
    private readonly window: Window,
    private readonly tables: WindowTables,
    private readonly divisors: Divisors,
    private readonly judge: SupportJudge,
  ) {}

  /** Smaller supports come first. */
  run(work: number, random: Random): void {
    const { divisors, window, tables } = this;
    for (let divisor = 0; divisor < divisors.count; divisor++) {
      this.divisorRows[divisor] = window.places[divisors.nets[2 * divisor]] * tables.stride;
    }
    this.conflictCount = 0;
    const start = random.word();
    for (let leaf = 0; leaf < window.leafCount; leaf++) this.addNeighbouringPair(leaf, start);
    this.workLimit = this.work + work;
    for (let size = 0; size <= WORD_VARIABLES && this.judge.affords(size, 0); size++) {
      this.extend(0, size, 0, -1 >>> 1, 0);
    }
  }

  /** Patterns that differ in one leaf differ in few divisors, so their conflict rules out most. */
  private addNeighbouringPair(leaf: number, start: number): void {
    const { onset, offset, wordCount } = this.tables;
    for (let step = 0; step < wordCount; step++) {
      const word = (start * (2 * leaf + 1) + step) & (wordCount - 1);
      const pairs = onset[word] & flippedWord(offset, word, leaf);
      if (pairs === 0) continue;
      const pattern = 32 * word + (leaf & 1 ? lowestOne(pairs) : 31 - Math.clz32(pairs));
      this.work += step;
      return this.addConflict(pattern, pattern ^ (1 << leaf));
    }
    this.work += wordCount;
  }

  private addConflict(first: number, second: number): void {
    const { rows } = this.tables;
    let conflict = 0;
    for (let divisor = 0; divisor < this.divisors.count; divisor++) {
      const row = this.divisorRows[divisor];
      const difference =
        (rows[row + (first >> 5)] >> first) ^ (rows[row + (second >> 5)] >> second);
      conflict |= (difference & 1) << divisor;
    }
    this.work += 2 * this.divisors.count;
    this.conflicts[this.conflictCount++] = conflict;
    if (this.conflictCount === MOST_CONFLICTS) this.workLimit = 0;
  }

  /** Branches on the smallest conflict that the `count` divisors of `chosen` do not hit. */
  private extend(count: number, size: number, chosen: number, allowed: number, kept: number): void {
    if (this.work > this.workLimit) return;
    let branches = this.branchesOf(chosen, allowed, size - count);
    if (branches === -1 && count === size && this.isSupport(size)) {
      this.judge.consider(this.support, size, this.onset, this.offset);
    }
    if (branches === -1 || count === size) return;
    for (; branches !== 0; branches &= branches - 1) {
      const divisor = lowestOne(branches);
      const keptWith = kept | this.divisors.kept[2 * divisor];
      allowed &= ~(1 << divisor);
      if (keptWith !== kept && !this.judge.affords(size, keptWith)) continue;
      this.support[count] = divisor;
      this.extend(count + 1, size, chosen | (1 << divisor), allowed, keptWith);
    }
  }

  /** The divisors of which one must come next, or -1 if no conflict is left. */
  private branchesOf(chosen: number, allowed: number, room: number): number {
    const { conflicts, conflictCount } = this;
    let branches = -1;
    let fewest = 32;
    // Conflicts that share no divisor need one each.
    let claimed = 0;
    let needed = 0;
    this.work += 8 + conflictCount;
    for (let index = conflictCount - 1; index >= 0; index--) {
      if (conflicts[index] & chosen) continue;
      const options = conflicts[index] & allowed;
      if (room <= 1) {
        if ((branches &= options) === 0 || room === 0) return 0;
        continue;
      }
      if ((options & claimed) === 0) {
        if (++needed > room) return 0;
        claimed |= options;
      }
      const count = countOnes(options);
      if (count >= fewest) continue;
      fewest = count;
      branches = options;
    }
    return branches;
  }

  /** Leaves the root's function of the support in `onset` and `offset`, or adds a conflict. */
  private isSupport(size: number): boolean {
    const { tables, blocks, witnesses } = this;
    const { wordCount } = tables;
    let onset = 0;
    let offset = 0;
    for (let step = 0; step < wordCount; step++) {
      // An odd stride visits every word, and varies all the high leaves early.
      const word = (step * 0x2b5) & (wordCount - 1);
      const ones = tables.onset[word];
      const zeros = tables.offset[word];
      if ((ones | zeros) === 0) continue;
      this.split(word, size, ones | zeros);
      for (let minterm = 0; minterm < 1 << size; minterm++) {
        const block = blocks[minterm];
        if (block === 0) continue;
        const bit = 1 << minterm;
        if (((onset | offset) & bit) === 0) {
          witnesses[minterm] = 32 * word + lowestOne(block);
          if (block & -block & ones) onset |= bit;
          else offset |= bit;
        }
        const opposed = block & (onset & bit ? zeros : ones);
        if (opposed === 0) continue;
        this.addConflict(witnesses[minterm], 32 * word + lowestOne(opposed));
        return false;
      }
    }
    for (let variable = size; variable < VARIABLE_WORDS.length; variable++) {
      onset |= onset << (1 << variable);
      offset |= offset << (1 << variable);
    }
    this.onset = onset;
    this.offset = offset;
    return true;
  }

  private split(word: number, size: number, care: number): void {
    const { blocks } = this;
    blocks[0] = care;
    for (let variable = 0; variable < size; variable++) {
      const values = this.tables.rows[this.divisorRows[this.support[variable]] + word];
      for (let minterm = 0, half = 1 << variable; minterm < half; minterm++) {
        blocks[half + minterm] = blocks[minterm] & values;
        blocks[minterm] &= ~values;
      }
    }
    this.work += 3 << size;
  }
}
