import { FALSE, type Literal, negate, nodeOf, TRUE } from '../../netlist/aig';
import type { ControlGraph } from './control-graph';
import type { Exclusions } from './exclusions';

/** A signal as `when ? state : otherwise`. */
export interface Hold {
  readonly when: Literal;
  readonly otherwise: Literal;
}

/** Deeper feedback stays in the logic. */
const MOST_DEPTH = 200;
/** Gates looked at to show that a term is off. */
const MOST_TERM_STEPS = 200;

const never = (literal: Literal): Hold => ({ when: FALSE, otherwise: literal });

/** Finds where the logic of one register's next state only passes the present state on. */
export class Holds {
  private readonly known = new Map<number, Hold>();
  private termSteps = 0;

  constructor(
    private readonly graph: ControlGraph,
    private readonly exclusions: Exclusions,
    private readonly sink: number,
  ) {}

  /** `state` is the register's output, or its complement. */
  of(literal: Literal, state: Literal, depth: number = 0): Hold {
    const { graph } = this;
    if (literal === state) return { when: TRUE, otherwise: FALSE };
    if (!graph.isAnd(literal) || depth > MOST_DEPTH) return never(literal);
    if (literal & 1) {
      const { when, otherwise } = this.of(negate(literal), negate(state), depth);
      return { when, otherwise: negate(otherwise) };
    }
    if (!graph.belongsTo(literal, this.sink) && !graph.faninsOf(literal).includes(state))
      return never(literal);
    const key = literal + (state & 1);
    let hold = this.known.get(key);
    if (hold === undefined) {
      hold = this.ofMux(literal, state, depth + 1) ?? this.ofAnd(literal, state, depth + 1);
      if (hold.when === FALSE) hold = never(literal);
      this.known.set(key, hold);
    }
    return hold;
  }

  private ofMux(literal: Literal, state: Literal, depth: number): Hold | undefined {
    const mux = this.muxAt(literal);
    if (mux === undefined) return undefined;
    const [condition, whenTrue, whenFalse] = mux;
    if (whenTrue === negate(whenFalse)) return this.ofToggle(literal, condition, whenTrue, state);
    if (nodeOf(condition) === nodeOf(state)) return never(literal);
    const first = this.of(whenTrue, state, depth);
    const second = this.of(whenFalse, state, depth);
    if (first.when === FALSE && second.when === FALSE) return never(literal);
    const { builder } = this.graph;
    const when = builder.mux(condition, first.when, second.when);
    if (first.when === TRUE) return { when, otherwise: second.otherwise };
    if (second.when === TRUE) return { when, otherwise: first.otherwise };
    return { when, otherwise: builder.mux(condition, first.otherwise, second.otherwise) };
  }

  /**
   * The gate is 1 where two signals are equal. Only a written condition counts, or each bit of a
   * counter would get an enable of its own.
   */
  private ofToggle(literal: Literal, first: Literal, second: Literal, state: Literal): Hold {
    const [own, other] = nodeOf(first) === nodeOf(state) ? [first, second] : [second, first];
    if (nodeOf(own) !== nodeOf(state) || !this.graph.isWrittenCondition(other))
      return never(literal);
    return { when: own === state ? other : negate(other), otherwise: negate(state) };
  }

  /** The condition and the two values, if the gate is the top of a multiplexer. */
  private muxAt(literal: Literal): [Literal, Literal, Literal] | undefined {
    const { graph } = this;
    const terms = graph.faninsOf(literal);
    if (!terms.every((term) => term & 1 && graph.isAnd(term))) return undefined;
    const first = graph.faninsOf(terms[0]);
    const second = graph.faninsOf(terms[1]);
    for (let side = 0; side < 2; side++) {
      const other = second.indexOf(negate(first[side]));
      if (other >= 0) return [first[side], negate(first[1 - side]), negate(second[1 - other])];
    }
    return undefined;
  }

  /** One side's hold passes where the other is 1: as a term that is off then, or as a condition. */
  private ofAnd(literal: Literal, state: Literal, depth: number): Hold {
    const { graph } = this;
    const sides = graph.faninsOf(literal);
    const holds = sides.map((side) => this.of(side, state, depth));
    if (holds.every(({ when }) => when === FALSE)) return never(literal);
    const [first, second] = holds.map((hold, side) =>
      this.passes(hold, sides[1 - side]) ? hold : never(sides[side]),
    );
    if (first.when !== FALSE || second.when !== FALSE) {
      return {
        when: graph.builder.or(first.when, second.when),
        otherwise: graph.builder.and(first.otherwise, second.otherwise),
      };
    }
    const held = holds[0].when === FALSE ? 1 : 0;
    const gate = sides[1 - held];
    if (!graph.steers(gate)) return never(literal);
    const { when, otherwise } = holds[held];
    return {
      when: graph.builder.and(gate, when),
      otherwise: when === TRUE ? FALSE : graph.builder.and(gate, otherwise),
    };
  }

  private passes({ when }: Hold, other: Literal): boolean {
    this.termSteps = 0;
    return when > TRUE && this.isOff(negate(other), when);
  }

  /** Only conditions go to the prover, so that the bits of a word share their proofs. */
  private isOff(term: Literal, when: Literal): boolean {
    const { graph } = this;
    if (graph.steers(term) && this.exclusions.exclude(when, term)) return true;
    if (!graph.isAnd(term) || ++this.termSteps > MOST_TERM_STEPS) return false;
    const [first, second] = graph.faninsOf(term);
    if (term & 1) return this.isOff(negate(first), when) && this.isOff(negate(second), when);
    return graph.steers(second)
      ? this.isOff(second, when) || this.isOff(first, when)
      : this.isOff(first, when) || this.isOff(second, when);
  }
}
