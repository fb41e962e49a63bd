import type { Literal } from '../netlist/aig';
import { NONE } from '../netlist/circuit';
import type { Candidates } from './candidates';

/** Areas are sums of decimal fractions, so those this close count as equal. */
export const TOLERANCE = 1e-7;

/** A choice of candidates that builds some demanded literals. The passes of the mapper refine it. */
export class Covering {
  /** For each literal, its candidate. Of a literal and its complement, only one is an inverter. */
  readonly choices: Int32Array;
  /** For each literal, how many demands and pins of the covering need it. */
  readonly references: Int32Array;
  /** For each literal, an estimate of its arrival, which breaks ties in area. */
  readonly arrivals: Float64Array;

  constructor(
    readonly candidates: Candidates,
    readonly demands: ArrayLike<Literal>,
  ) {
    const literalCount = 2 * candidates.nodeCount;
    this.choices = candidates.start.slice(0, literalCount);
    this.references = new Int32Array(literalCount);
    this.arrivals = new Float64Array(literalCount);
    for (let literal = 2; literal < 2 * (candidates.inputCount + 1); literal++) {
      this.arrivals[literal] = this.arrivalOf(this.choices[literal]);
    }
  }

  /** Of a node's two literals, one that does not read the other. */
  leadingLiteral(node: number): Literal {
    const { start, cells, inputCount } = this.candidates;
    const choice = this.choices[2 * node];
    const follows = node > inputCount ? choice === start[2 * node] : cells[choice] !== NONE;
    return 2 * node + Number(follows);
  }

  arrivalOf(candidate: number): number {
    const { cells, faninStart, fanins, delays } = this.candidates;
    const first = faninStart[candidate];
    const count = faninStart[candidate + 1] - first;
    if (cells[candidate] === NONE) return count === 0 ? 0 : this.arrivals[fanins[first]];
    const pinDelays = delays[cells[candidate]];
    let arrival = 0;
    for (let pin = 0; pin < count; pin++) {
      arrival = Math.max(arrival, this.arrivals[fanins[first + pin]] + pinDelays[pin]);
    }
    return arrival;
  }

  /** Whether a candidate is better than the best so far, given the cost of each. */
  beats(candidate: number, cost: number, best: number, bestCost: number): boolean {
    if (cost > bestCost + TOLERANCE || cost === Infinity) return false;
    return cost < bestCost - TOLERANCE || this.arrivalOf(candidate) < this.arrivalOf(best);
  }

  choose(literal: Literal, candidate: number): void {
    this.choices[literal] = candidate;
    this.arrivals[literal] = this.arrivalOf(candidate);
  }

  /** Counts the references afresh, and returns the area. */
  countReferences(): number {
    const { references, demands } = this;
    references.fill(0);
    for (let demand = 0; demand < demands.length; demand++) references[demands[demand]]++;
    let area = 0;
    for (let node = this.candidates.nodeCount - 1; node >= 0; node--) {
      const leading = this.leadingLiteral(node);
      area += this.referenceFanins(leading ^ 1);
      area += this.referenceFanins(leading);
    }
    return area;
  }

  private referenceFanins(literal: Literal): number {
    if (this.references[literal] === 0) return 0;
    const { areas, faninStart, fanins } = this.candidates;
    const choice = this.choices[literal];
    for (let pin = faninStart[choice]; pin < faninStart[choice + 1]; pin++) {
      this.references[fanins[pin]]++;
    }
    return areas[choice];
  }
}
