import { FALSE, type Literal, negate, nodeOf, TRUE } from '../../netlist/aig';
import type { AigBuilder } from '../../netlist/aig-builder';

/** Literals assumed in one proof. It also bounds the depth of the recursion. */
const MOST_STEPS = 600;

/**
 * Proves that two conditions never hold at once, by a bounded tableau. Those of one `case` clash
 * within a few gates, so this needs none of the clauses that a solver would load for their cones.
 */
export class Exclusions {
  private readonly known = new Map<Literal, Map<Literal, boolean>>();
  private readonly assumed = new Set<Literal>();
  private readonly trail: Literal[] = [];
  private steps = 0;

  constructor(private readonly graph: AigBuilder) {}

  /** False also where no proof is found. */
  exclude(first: Literal, second: Literal): boolean {
    let answers = this.known.get(first);
    if (answers === undefined) this.known.set(first, (answers = new Map<Literal, boolean>()));
    let answer = answers.get(second);
    if (answer === undefined) {
      this.steps = 0;
      answer = !this.assume(first) || !this.assume(second) || this.allCasesClash(0);
      this.retract(0);
      answers.set(second, answer);
    }
    return answer;
  }

  /** False on a clash. */
  private assume(literal: Literal): boolean {
    const { graph, assumed } = this;
    if (literal === FALSE || assumed.has(negate(literal))) return false;
    if (literal === TRUE || assumed.has(literal) || ++this.steps > MOST_STEPS) return true;
    assumed.add(literal);
    this.trail.push(literal);
    const node = nodeOf(literal);
    if (literal & 1 || !graph.isAnd(node)) return true;
    return this.assume(graph.fanin(node, 0)) && this.assume(graph.fanin(node, 1));
  }

  /** Splits on the oldest disjunction, from a place of the trail on, that does not hold yet. */
  private allCasesClash(start: number): boolean {
    const { graph, assumed, trail } = this;
    const { length } = trail;
    for (let place = start; place < length && this.steps <= MOST_STEPS; place++) {
      const node = nodeOf(trail[place]);
      if (!(trail[place] & 1) || !graph.isAnd(node)) continue;
      const cases = [negate(graph.fanin(node, 0)), negate(graph.fanin(node, 1))];
      if (cases.some((each) => assumed.has(each))) continue;
      return cases.every((each) => {
        const clashes = !this.assume(each) || this.allCasesClash(place + 1);
        this.retract(length);
        return clashes;
      });
    }
    return false;
  }

  private retract(length: number): void {
    while (this.trail.length > length) this.assumed.delete(this.trail.pop()!);
  }
}
