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
  /** For each literal, an estimate of its arrival, which also breaks ties in area. */
  readonly arrivals: Float64Array;
  /** For each literal, the latest arrival that is in time. Area counts only among those that are. */
  readonly required: Float64Array;
  /** For each literal, the load that it is expected to drive beyond the nominal, in readers. */
  readonly extraReaders: Float64Array;

  constructor(
    readonly candidates: Candidates,
    readonly demands: ArrayLike<Literal>,
  ) {
    const literalCount = 2 * candidates.nodeCount;
    this.choices = candidates.start.slice(0, literalCount);
    this.references = new Int32Array(literalCount);
    this.arrivals = new Float64Array(literalCount);
    this.required = new Float64Array(literalCount).fill(Infinity);
    this.extraReaders = new Float64Array(literalCount);
    this.retime(candidates.inputCount + 1);
  }

  /** Finds the arrivals of the first nodes afresh. */
  retime(nodeCount: number = this.candidates.nodeCount): void {
    for (let node = 1; node < nodeCount; node++) {
      const leading = this.leadingLiteral(node);
      this.choose(leading, this.choices[leading]);
      this.choose(leading ^ 1, this.choices[leading ^ 1]);
    }
  }

  /** Of a node's two literals, one that does not read the other. */
  leadingLiteral(node: number): Literal {
    const { start, cells, inputCount } = this.candidates;
    const choice = this.choices[2 * node];
    const follows = node > inputCount ? choice === start[2 * node] : cells[choice] !== NONE;
    return 2 * node + Number(follows);
  }

  arrivalOf(literal: Literal, candidate: number): number {
    const { cells, faninStart, fanins, delays, delaysPerReader } = this.candidates;
    const first = faninStart[candidate];
    const count = faninStart[candidate + 1] - first;
    if (cells[candidate] === NONE) return count === 0 ? 0 : this.arrivals[fanins[first]];
    const pinDelays = delays[cells[candidate]];
    let arrival = 0;
    for (let pin = 0; pin < count; pin++) {
      arrival = Math.max(arrival, this.arrivals[fanins[first + pin]] + pinDelays[pin]);
    }
    return arrival + delaysPerReader[cells[candidate]] * this.extraReaders[literal];
  }

  /** By how much a candidate would miss the required time; 0 if it would not. */
  latenessOf(literal: Literal, candidate: number): number {
    if (this.required[literal] === Infinity) return 0;
    const lateness = this.arrivalOf(literal, candidate) - this.required[literal];
    return lateness > TOLERANCE ? lateness : 0;
  }

  /** Whether a candidate for a literal is better than the best so far, given the cost of each. */
  beats(
    literal: Literal,
    candidate: number,
    cost: number,
    best: number,
    bestCost: number,
  ): boolean {
    if (cost === Infinity || best === NONE) return cost !== Infinity;
    const delay = this.latenessOf(literal, candidate) - this.latenessOf(literal, best);
    if (Math.abs(delay) > TOLERANCE) return delay < 0;
    if (Math.abs(cost - bestCost) > TOLERANCE) return cost < bestCost;
    return this.arrivalOf(literal, candidate) < this.arrivalOf(literal, best);
  }

  /** Whether a literal, as it is chosen, should be built before its complement. */
  leads(literal: Literal, cost: number, complementCost: number): boolean {
    if (cost === Infinity || complementCost === Infinity) return cost !== Infinity;
    const { choices, arrivals } = this;
    const complement = literal ^ 1;
    const delay =
      this.latenessOf(literal, choices[literal]) - this.latenessOf(complement, choices[complement]);
    if (Math.abs(delay) > TOLERANCE) return delay < 0;
    if (Math.abs(cost - complementCost) > TOLERANCE) return cost < complementCost;
    return arrivals[literal] < arrivals[complement];
  }

  choose(literal: Literal, candidate: number): void {
    this.choices[literal] = candidate;
    this.arrivals[literal] = this.arrivalOf(literal, candidate);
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
