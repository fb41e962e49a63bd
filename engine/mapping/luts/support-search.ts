import { lowestOne } from '../../boolean/bits';
import { isop } from '../../boolean/isop';
import {
  complementTable,
  tableOfCover,
  type TruthTable,
  wordCountOf,
} from '../../boolean/truth-table';
import { fillWord } from '../../boolean/truth-word';
import type { Budget } from '../../budget';
import { NONE } from '../../netlist/circuit';
import type { Random } from '../../random';
import type { LutFunction, LutFunctions } from './lut-function';
import type { LutWindow } from './window';
import { MOST_WORDS, WindowPatterns } from './window-patterns';
import { WindowProver } from './window-prover';

/** The work after which one search gives up. */
const SEARCH_WORK = 20_000;

/**
 * Looks for slots of a window from which the pivot can be computed. They must tell apart each two
 * patterns that the pivot must: each such *clash* that simulation finds narrows the search, and
 * each counterexample from SAT adds to the patterns.
 */
export class SupportSearch {
  /** Slots. A search extends it, and leaves it as it was if it fails. */
  support: number[] = [];
  private readonly patterns: WindowPatterns;
  private readonly prover: WindowProver;
  /** By slot: a bit for each of the last 32 clashes that it tells apart. */
  private readonly separations: number[] = [];
  private clashCount = 0;
  /** A pattern for each minterm of the support and each value of the pivot, or `NONE`. */
  private readonly witnesses: Int32Array;
  private lastWork = 0;

  constructor(
    private readonly window: LutWindow,
    k: number,
    private readonly functions: LutFunctions,
    random: Random,
    private readonly budget: Budget,
  ) {
    this.patterns = new WindowPatterns(window, k, random, budget);
    this.prover = new WindowProver(window, k, budget);
    this.witnesses = new Int32Array(2 << k);
  }

  /** After the window was built. */
  start(): void {
    this.patterns.start();
    this.prover.start();
    this.clashCount = 0;
    for (let slot = 0; slot < this.window.slotCount; slot++) this.separations[slot] = 0;
  }

  /** Adds as few candidates as it can, the earlier first. Returns the function that it has proved. */
  find(
    support: number[],
    candidates: readonly number[],
    mostAdded: number,
  ): LutFunction | undefined {
    this.support = support;
    this.lastWork = this.budget.spent + SEARCH_WORK;
    for (let room = 0; room <= mostAdded; room++) {
      const found = this.extend(candidates, room);
      if (found !== undefined) return found;
    }
    return undefined;
  }

  private extend(candidates: readonly number[], room: number): LutFunction | undefined {
    const { separations, support, budget } = this;
    let found = this.openClashes() === 0 ? this.check() : undefined;
    let open = this.openClashes();
    if (room === 0 || found !== undefined || open === 0) return found;
    budget.spend(1 + (candidates.length >> 2));
    // Some candidate must settle any one clash, and the last must settle all.
    const needed = (): number => (room === 1 ? open : open & -open);
    for (let index = 0, bits = needed(); index < candidates.length; index++) {
      if ((separations[candidates[index]] & bits) !== bits) continue;
      if (budget.spent > this.lastWork || support.includes(candidates[index])) continue;
      support.push(candidates[index]);
      found = this.extend(candidates, room - 1);
      if (found !== undefined) return found;
      support.pop();
      open = this.openClashes();
      if (room === 1) bits = needed();
    }
    return undefined;
  }

  private openClashes(): number {
    let open = this.clashCount < 32 ? ~(-1 << this.clashCount) : -1;
    for (const slot of this.support) open &= ~this.separations[slot];
    return open;
  }

  private check(): LutFunction | undefined {
    const { patterns, prover } = this;
    this.witnesses.fill(NONE, 0, 2 << this.support.length);
    for (let word = 0; this.agrees(word); word++) {
      if (word < patterns.wordCount - 1) continue;
      const guess = patterns.wordCount < MOST_WORDS ? this.guessFunction() : undefined;
      const answer = guess && prover.findDifference(guess, this.support);
      if (answer === 'unsatisfiable') return guess;
      if (answer !== 'satisfiable') {
        this.lastWork = 0;
        break;
      }
      patterns.addWord(prover.valueOf);
    }
    return undefined;
  }

  /** Whether the support still decides the pivot with one word more. If not, it adds the clash. */
  private agrees(word: number): boolean {
    const { support, witnesses } = this;
    const { values, care } = this.patterns;
    const pivot = values[MOST_WORDS * this.window.pivot + word];
    this.budget.spend(40);
    for (let left = care[word]; left !== 0; left &= left - 1) {
      const bit = lowestOne(left);
      let key = (pivot >>> bit) & 1;
      for (let pin = 0; pin < support.length; pin++)
        key |= ((values[MOST_WORDS * support[pin] + word] >>> bit) & 1) << (pin + 1);
      witnesses[key] = 32 * word + bit;
      if (witnesses[key ^ 1] === NONE) continue;
      this.addClash(witnesses[key], witnesses[key ^ 1]);
      return false;
    }
    return true;
  }

  private addClash(first: number, second: number): void {
    const { separations, patterns } = this;
    const bit = this.clashCount++ & 31;
    for (let slot = 0; slot < this.window.slotCount; slot++) {
      const differs = patterns.valueAt(slot, first) ^ patterns.valueAt(slot, second);
      separations[slot] = (separations[slot] & ~(1 << bit)) | (differs << bit);
    }
    this.budget.spend(this.window.slotCount >> 1);
  }

  /** A simple function that agrees with all the patterns. */
  private guessFunction(): LutFunction {
    const [zeros, ones] = [this.mintermsWith(0), this.mintermsWith(1)];
    const { words } = tableOfCover(isop(ones, complementTable(zeros)));
    this.budget.spend(600);
    return this.functions.of(this.support.length, words);
  }

  private mintermsWith(value: number): TruthTable {
    const variableCount = this.support.length;
    const words = new Int32Array(wordCountOf(variableCount));
    for (let minterm = 0; minterm < 1 << variableCount; minterm++) {
      if (this.witnesses[2 * minterm + value] !== NONE) words[minterm >> 5] |= 1 << minterm;
    }
    words[0] = fillWord(words[0], variableCount);
    return { variableCount, words };
  }
}
