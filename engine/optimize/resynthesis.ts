import { FALSE, type Literal, TRUE } from '../netlist/aig';
import { HAS_BOTH, HAS_ONE, HAS_ZERO, PatternSet } from './pattern-set';
import type { Operand, Recipe } from './recipe';

/** The most terms in a result. */
const MOST_DEPTH = 16;
/** Pairs are sought among this many divisors, and this many of those found are compared. */
const PAIRED_DIVISORS = 64;
const PAIRS_COMPARED = 12;

/** A choice is twice the index of a divisor, plus one for its complement. */
type Choice = number;

/** What is left of the function at one depth of the search. Sides are the values 0 and 1. */
class Remainder {
  readonly sets: PatternSet[];
  /** One of the sets is the previous remainder's; this is the other. */
  readonly own: PatternSet;
  /** The divisors that are not constant on the sets. */
  readonly divisors: Int32Array;
  divisorCount = 0;
  /** For each side, the choices that imply it. */
  readonly implicants: Int32Array[];
  readonly implicantCounts = new Int32Array(2);
  /** The terms to try, best first: side, first and second choice of each, and its merit. */
  readonly terms: Int32Array;
  readonly merits: Float64Array;
  termCount = 0;

  constructor(tables: Int32Array, wordCount: number, mostDivisors: number, breadth: number) {
    this.own = new PatternSet(tables, wordCount);
    this.sets = [this.own, this.own];
    this.divisors = new Int32Array(mostDivisors);
    this.implicants = [new Int32Array(mostDivisors), new Int32Array(mostDivisors)];
    this.terms = new Int32Array(3 * breadth);
    this.merits = new Float64Array(breadth);
  }

  offerTerm(side: number, first: Choice, second: Choice, merit: number): void {
    const { terms, merits } = this;
    if (this.termCount < merits.length) this.termCount++;
    else if (merit <= merits[merits.length - 1]) return;
    let place = this.termCount - 1;
    for (; place > 0 && merits[place - 1] < merit; place--) {
      merits[place] = merits[place - 1];
      for (let field = 3 * place; field < 3 * place + 3; field++) terms[field] = terms[field - 3];
    }
    merits[place] = merit;
    terms[3 * place] = side;
    terms[3 * place + 1] = first;
    terms[3 * place + 2] = second;
  }
}

/**
 * Builds a function with don't cares from given divisors, in few AND gates. The result is a
 * decision list: each term, a divisor or the AND of two, settles some patterns to one value and
 * leaves the others to the rest. Of equally good divisors, those added first are taken.
 */
export class Resynthesizer {
  divisorCount = 0;
  /** Divisors looked at, in all searches so far. */
  work = 0;
  private readonly literals: Int32Array;
  private readonly offsets: Int32Array;
  private readonly levels: Int32Array;
  private readonly remainders: Remainder[] = [];
  /** The terms on the way to the present remainder. */
  private readonly path = new Int32Array(3 * MOST_DEPTH);
  private readonly partners = new Int32Array(PAIRED_DIVISORS);
  private readonly samples = new Int32Array(PAIRED_DIVISORS);
  private readonly uncovered: Int32Array;
  /** The most gates that a further result may have. */
  private mostGates = 0;
  private found = false;

  /** `breadth` is the number of first terms that are tried; it halves with each further term. */
  constructor(
    private readonly recipe: Recipe,
    private readonly tables: Int32Array,
    private readonly wordCount: number,
    readonly mostDivisors: number,
    private readonly breadth: number,
  ) {
    this.literals = new Int32Array(mostDivisors);
    this.offsets = new Int32Array(mostDivisors);
    this.levels = new Int32Array(mostDivisors);
    this.uncovered = new Int32Array(mostDivisors);
    this.remainderAt(0).sets[0] = new PatternSet(tables, wordCount);
  }

  /** `offset` is that of the node's values in the tables. */
  addDivisor(node: number, offset: number, level: number): void {
    const divisor = this.divisorCount++;
    this.literals[divisor] = 2 * node;
    this.offsets[divisor] = offset;
    this.levels[divisor] = level;
  }

  /** The function to build is the row at `offset`, in the patterns of `care` if that is given. */
  setTarget(offset: number, wordCount: number, care?: Int32Array): void {
    const [off, on] = this.remainders[0].sets;
    off.count = on.count = 0;
    for (let word = 0; word < wordCount; word++) {
      const mask = care === undefined ? -1 : care[word];
      on.add(word, this.tables[offset + word] & mask);
      off.add(word, ~this.tables[offset + word] & mask);
    }
  }

  /** Whether it found a result within the limits. The smallest that it found is in the recipe. */
  search(mostGates: number, mostLevel: number): boolean {
    const top = this.remainders[0];
    this.mostGates = mostGates;
    this.found = false;
    if (top.sets[0].count === 0 || top.sets[1].count === 0) {
      this.recipe.clear();
      this.record(0, 0, top.sets[1].count === 0 ? FALSE : TRUE);
    } else {
      for (let divisor = 0; divisor < this.divisorCount; divisor++) top.divisors[divisor] = divisor;
      top.divisorCount = this.divisorCount;
      this.explore(0, 0, mostLevel);
    }
    return this.found;
  }

  private remainderAt(depth: number): Remainder {
    const { tables, wordCount, mostDivisors, remainders } = this;
    const breadth = Math.max(1, this.breadth >> depth);
    if (depth === remainders.length)
      remainders.push(new Remainder(tables, wordCount, mostDivisors, breadth));
    return remainders[depth];
  }

  private explore(depth: number, gates: number, mostLevel: number): void {
    const remainder = this.remainders[depth];
    if (this.classify(depth, gates, mostLevel) || gates + 1 > this.mostGates) return;
    if (this.finishWithGate(depth, gates, 0) || this.finishWithGate(depth, gates, 1)) return;
    if (gates + 2 > this.mostGates || depth + 1 === MOST_DEPTH) return;
    remainder.termCount = 0;
    this.rankImplicants(remainder, 0);
    this.rankImplicants(remainder, 1);
    this.tryTerms(depth, gates + 1, mostLevel);
    // Deep in a list, a pair seldom does what single divisors could not.
    if (gates + 3 > this.mostGates || (depth > 1 && remainder.termCount > 0)) return;
    if (this.finishWithXor(depth, gates, mostLevel - 2)) return;
    remainder.termCount = 0;
    this.rankPairs(remainder, 0, mostLevel - 2);
    this.rankPairs(remainder, 1, mostLevel - 2);
    this.tryTerms(depth, gates + 2, mostLevel);
  }

  /** Finds the divisors that imply a side. Tells whether one of them is the whole remainder. */
  private classify(depth: number, gates: number, mostLevel: number): boolean {
    const remainder = this.remainders[depth];
    const { divisors, divisorCount } = this.remainders[Math.max(0, depth - 1)];
    const { sets, implicants, implicantCounts } = remainder;
    const off = sets[0];
    const on = sets[1];
    let kept = (implicantCounts[0] = implicantCounts[1] = 0);
    this.work += divisorCount;
    for (let index = 0; index < divisorCount; index++) {
      const divisor = divisors[index];
      if (this.levels[divisor] > mostLevel) continue;
      const whenOff = off.valuesOf(this.offsets[divisor]);
      const whenOn = on.valuesOf(this.offsets[divisor]);
      if (whenOff !== HAS_BOTH && whenOn !== HAS_BOTH) {
        if (whenOff === whenOn) continue;
        this.recipe.clear();
        return this.record(depth, gates, this.literals[divisor] ^ (whenOn === HAS_ZERO ? 1 : 0));
      }
      if (this.levels[divisor] === mostLevel) continue;
      remainder.divisors[kept++] = divisor;
      if (whenOff === whenOn) continue;
      const side = whenOn === HAS_BOTH ? 1 : 0;
      const inverted = (whenOff & whenOn) === HAS_ONE ? 1 : 0;
      implicants[side][implicantCounts[side]++] = 2 * divisor + inverted;
    }
    remainder.divisorCount = kept;
    return false;
  }

  /** Looks for two implicants that cover a side. One of them has that side's first pattern. */
  private finishWithGate(depth: number, gates: number, side: number): boolean {
    const remainder = this.remainders[depth];
    const set = remainder.sets[side];
    const implicants = remainder.implicants[side];
    const count = remainder.implicantCounts[side];
    const { uncovered } = this;
    if (count < 2) return false;
    set.chooseSample();
    for (let index = 0; index < count; index++)
      uncovered[index] = set.sampleOf(this.rowOf(implicants[index]) ^ 1);
    const pattern = set.masks[0] & -set.masks[0];
    for (let index = 0; index < count; index++) {
      const row = this.rowOf(implicants[index]);
      if ((set.onesOf(row, 0) & pattern) === 0) continue;
      this.work += count >> 3;
      for (let other = 0; other < count; other++) {
        if ((uncovered[index] & uncovered[other]) !== 0) continue;
        if (set.meetsBoth(row ^ 1, this.rowOf(implicants[other]) ^ 1)) continue;
        this.recipe.clear();
        const first = this.literalOf(implicants[index]);
        const neither = this.recipe.and(first ^ 1, this.literalOf(implicants[other]) ^ 1);
        return this.record(depth, gates + 1, neither ^ side);
      }
    }
    return false;
  }

  /** Two divisors that agree on the off-set and differ on the on-set are found by their hashes. */
  private finishWithXor(depth: number, gates: number, mostLevel: number): boolean {
    const { partners, samples, recipe } = this;
    const remainder = this.remainders[depth];
    const off = remainder.sets[0];
    const on = remainder.sets[1];
    const count = this.collectPartners(remainder, off, mostLevel);
    for (let index = 0; index < count; index++) {
      const row = this.rowOf(partners[index]);
      const offHash = off.hashOf(row, 0);
      const wanted = on.hashOf(row ^ 1, offHash);
      samples[index] = on.hashOf(row, offHash);
      for (let other = 0; other < index; other++) {
        if (samples[other] !== wanted) continue;
        const otherRow = this.rowOf(partners[other]);
        if (!off.agree(row, otherRow) || !on.agree(row, otherRow ^ 1)) continue;
        const [first, second] = [this.literalOf(partners[index]), this.literalOf(partners[other])];
        recipe.clear();
        const both = recipe.and(first, second);
        const neither = recipe.and(first ^ 1, second ^ 1);
        return this.record(depth, gates + 3, recipe.and(both ^ 1, neither ^ 1));
      }
    }
    return false;
  }

  /** Fills `partners` with divisors, each in the polarity that has the set's first pattern. */
  private collectPartners(remainder: Remainder, set: PatternSet, mostLevel: number): number {
    const pattern = set.masks[0] & -set.masks[0];
    let count = 0;
    for (let index = 0; index < remainder.divisorCount && count < PAIRED_DIVISORS; index++) {
      const divisor = remainder.divisors[index];
      if (this.levels[divisor] > mostLevel) continue;
      const inverted = (set.onesOf(2 * this.offsets[divisor], 0) & pattern) === 0 ? 1 : 0;
      this.partners[count++] = 2 * divisor + inverted;
    }
    this.work += (count * count) >> 4;
    return count;
  }

  private rankImplicants(remainder: Remainder, side: number): void {
    const set = remainder.sets[side];
    const count = remainder.implicantCounts[side];
    const size = count === 0 ? 0 : set.size();
    this.work += (count * set.count) >> 2;
    for (let index = 0; index < count; index++) {
      const choice = remainder.implicants[side][index];
      const row = this.rowOf(choice);
      remainder.offerTerm(side, choice, choice, set.countBoth(row, row) / size);
    }
  }

  /** Some term must settle the side's first pattern, so only pairs that do are tried. */
  private rankPairs(remainder: Remainder, side: number, mostLevel: number): void {
    const { partners, samples } = this;
    const set = remainder.sets[side];
    const opposite = remainder.sets[side ^ 1];
    const size = set.size();
    const count = this.collectPartners(remainder, set, mostLevel);
    opposite.chooseSample();
    for (let index = 0, kept = 0, compared = 0; index < count; index++) {
      const choice = partners[index];
      const row = this.rowOf(choice);
      const sample = opposite.sampleOf(row);
      if (sample === 0 && !opposite.meetsBoth(row, row)) continue;
      for (let other = 0; other < kept; other++) {
        if ((samples[other] & sample) !== 0) continue;
        const otherRow = this.rowOf(partners[other]);
        if (opposite.meetsBoth(row, otherRow)) continue;
        remainder.offerTerm(side, choice, partners[other], set.countBoth(row, otherRow) / size);
        if (++compared === PAIRS_COMPARED) return;
      }
      partners[kept] = choice;
      samples[kept++] = sample;
    }
  }

  private tryTerms(depth: number, gates: number, mostLevel: number): void {
    const { sets, terms, termCount } = this.remainders[depth];
    const next = this.remainderAt(depth + 1);
    for (let term = 0; term < termCount && gates < this.mostGates; term++) {
      const side = (this.path[3 * depth] = terms[3 * term]);
      const first = (this.path[3 * depth + 1] = terms[3 * term + 1]);
      const second = (this.path[3 * depth + 2] = terms[3 * term + 2]);
      next.own.assignOutside(sets[side], this.rowOf(first), this.rowOf(second));
      next.sets[side] = next.own;
      next.sets[side ^ 1] = sets[side ^ 1];
      if (next.own.count > 0) this.explore(depth + 1, gates, mostLevel - 1);
    }
  }

  /** Completes the recipe, which so far computes the remainder at a depth. */
  private record(depth: number, gates: number, remainder: Operand): true {
    const { recipe, path } = this;
    let result = remainder;
    for (let step = 3 * (depth - 1); step >= 0; step -= 3) {
      const [first, second] = [this.literalOf(path[step + 1]), this.literalOf(path[step + 2])];
      const term = first === second ? first : recipe.and(first, second);
      result = recipe.and(term ^ 1, result ^ path[step]) ^ path[step];
    }
    recipe.result = result;
    this.mostGates = gates - 1;
    return (this.found = true);
  }

  private rowOf(choice: Choice): number {
    return 2 * this.offsets[choice >> 1] + (choice & 1);
  }

  private literalOf(choice: Choice): Literal {
    return this.literals[choice >> 1] ^ (choice & 1);
  }
}
