import { Integers, uncleared, zeros } from './arrays';
import { PatternSet } from './pattern-set';

/** What is left of a function at one depth of its resynthesis. Sides are the values 0 and 1. */
export class Remainder {
  readonly sets: StaticArray<PatternSet>;
  /** One of the sets is the previous remainder's; this is the other. */
  readonly own: PatternSet;
  /** The divisors that are not constant on the sets. */
  readonly divisors: Integers;
  divisorCount: i32 = 0;
  /** For each side, the choices that imply it. */
  readonly implicants: StaticArray<Integers>;
  readonly implicantCounts: Integers = zeros(2);
  /** The terms to try, best first: side, first and second choice of each, and its merit. */
  readonly terms: Integers;
  readonly merits: StaticArray<f64>;
  termCount: i32 = 0;

  constructor(tables: Integers, wordCount: i32, mostDivisors: i32, breadth: i32) {
    const own = new PatternSet(tables, wordCount);
    this.own = own;
    this.sets = [own, own];
    this.divisors = uncleared(mostDivisors);
    this.implicants = [uncleared(mostDivisors), uncleared(mostDivisors)];
    this.terms = uncleared(3 * breadth);
    this.merits = new StaticArray<f64>(breadth);
  }

  addImplicant(side: i32, choice: i32): void {
    this.implicants[side][this.implicantCounts[side]] = choice;
    this.implicantCounts[side] += 1;
  }

  offerTerm(side: i32, first: i32, second: i32, merit: f64): void {
    const terms = this.terms;
    const merits = this.merits;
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
