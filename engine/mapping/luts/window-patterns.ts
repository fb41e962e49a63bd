import type { Budget } from '../../budget';
import type { Random } from '../../random';
import type { LutFunction } from './lut-function';
import type { LutWindow } from './window';

/** Each counterexample takes a word, so this also limits the SAT calls for one window. */
export const MOST_WORDS = 32;
const RANDOM_WORDS = 4;
/** More than the decision diagram of any function of eight inputs has. */
const MOST_STEPS = 128;

/** The values of a window's slots under some patterns, 32 to a word. */
export class WindowPatterns {
  wordCount = 0;
  /** Those of slot `s`, from `MOST_WORDS * s` on. */
  values = new Int32Array(0);
  /** The patterns under which the pivot matters. */
  readonly care = new Int32Array(MOST_WORDS);
  private readonly stepValues = new Int32Array(MOST_STEPS).fill(-1, 1, 2);

  constructor(
    private readonly window: LutWindow,
    private readonly k: number,
    private readonly random: Random,
    private readonly budget: Budget,
  ) {}

  start(): void {
    const length = MOST_WORDS * this.window.slotCount;
    if (this.values.length < length) this.values = new Int32Array(2 * length);
    this.wordCount = 0;
    while (this.wordCount < RANDOM_WORDS) this.addWord(undefined);
  }

  /** A random word; or one pattern, given by the value of each leaf, with 31 near it. */
  addWord(valueOf: ((leaf: number) => boolean) | undefined): void {
    const { values, random } = this;
    const { functions, slotCount, roots } = this.window;
    const word = this.wordCount++;
    let work = 0;
    for (let slot = 0; slot < slotCount; slot++) {
      const logic = functions[slot];
      let bits: number;
      if (logic !== undefined) bits = this.evaluate(logic, slot, word);
      else if (valueOf === undefined) bits = random.word();
      else bits = (valueOf(slot) ? -1 : 0) ^ this.fewBits();
      values[MOST_WORDS * slot + word] = bits;
      work += logic === undefined ? 3 : logic.steps.length;
    }
    let care = roots.length === 0 ? -1 : 0;
    for (let at = 0; at < roots.length; at += 2) {
      care |= values[MOST_WORDS * roots[at] + word] ^ values[MOST_WORDS * roots[at + 1] + word];
    }
    this.care[word] = care;
    this.budget.spend(work >> 3);
  }

  valueAt(slot: number, pattern: number): number {
    return (this.values[MOST_WORDS * slot + (pattern >> 5)] >>> pattern) & 1;
  }

  /** Up to three, and never the lowest. */
  private fewBits(): number {
    const bits = this.random.word();
    return ((1 << bits) | (1 << (bits >> 5)) | (1 << (bits >> 10))) & ~1;
  }

  private evaluate({ steps, result }: LutFunction, slot: number, word: number): number {
    const { values, stepValues } = this;
    const { fanins } = this.window;
    const first = this.k * slot;
    for (let at = 0, step = 2; at < steps.length; at += 3, step++) {
      const select = values[MOST_WORDS * fanins[first + steps[at]] + word];
      stepValues[step] =
        (stepValues[steps[at + 1]] & ~select) | (stepValues[steps[at + 2]] & select);
    }
    return stepValues[result];
  }
}
