import type { Budget } from '../budget';
import type { Literal } from '../netlist/aig';
import { NONE } from '../netlist/circuit';
import type { Covering } from './covering';

/**
 * Chooses by area flow: the area of a cone, with each cell shared evenly among those expected to
 * read it (Manohararajah, Brown and Vranesic, "Heuristics for area minimization in LUT-based FPGA
 * technology mapping").
 */
export class AreaFlow {
  /** By literal. */
  private readonly flows: Float64Array;
  private readonly expectedReaders: Float64Array;
  private bestFlow = 0;

  /** `fanouts` is the first guess at each node's readers. */
  constructor(
    private readonly covering: Covering,
    fanouts: Int32Array,
  ) {
    this.flows = new Float64Array(2 * fanouts.length);
    this.expectedReaders = new Float64Array(2 * fanouts.length);
    for (let literal = 0; literal < this.flows.length; literal++) {
      this.expectedReaders[literal] = Math.max(1, fanouts[literal >> 1]);
    }
  }

  /** Makes every choice anew, and leaves the references to be counted. */
  run(budget: Budget): void {
    const { inputCount, nodeCount, start, areas } = this.covering.candidates;
    for (let literal = 0; literal < 2 * (inputCount + 1); literal++) {
      this.flows[literal] = areas[start[literal]] / this.expectedReaders[literal];
    }
    for (let node = inputCount + 1; node < nodeCount; node++) {
      budget.spend();
      this.chooseFor(node);
    }
  }

  /** Moves the expectations halfway to the references of the covering as it is. */
  learn(): void {
    const { expectedReaders } = this;
    const { references } = this.covering;
    for (let literal = 0; literal < references.length; literal++) {
      expectedReaders[literal] = (expectedReaders[literal] + Math.max(1, references[literal])) / 2;
    }
  }

  private chooseFor(node: number): void {
    const { covering, flows, expectedReaders } = this;
    const { start, areas } = covering.candidates;
    const positive = this.bestDirect(2 * node);
    const positiveFlow = this.bestFlow;
    const negative = this.bestDirect(2 * node + 1);
    const negativeFlow = this.bestFlow;
    if (positive !== NONE) covering.choose(2 * node, positive);
    if (negative !== NONE) covering.choose(2 * node + 1, negative);
    const negativeLeads = covering.leads(2 * node + 1, negativeFlow, positiveFlow);
    const leading = 2 * node + Number(negativeLeads);
    const leadingFlow = negativeLeads ? negativeFlow : positiveFlow;
    flows[leading] = leadingFlow / expectedReaders[leading];

    const other = leading ^ 1;
    const direct = negativeLeads ? positive : negative;
    const directFlow = negativeLeads ? positiveFlow : negativeFlow;
    const inverterFlow = areas[start[other]] + leadingFlow;
    const isDirect = covering.beats(other, direct, directFlow, start[other], inverterFlow);
    covering.choose(other, isDirect ? direct : start[other]);
    flows[other] = (isDirect ? directFlow : inverterFlow) / expectedReaders[other];
  }

  /** The best candidate other than the inverter, if any. Its flow is left in `bestFlow`. */
  private bestDirect(literal: Literal): number {
    const { covering, flows } = this;
    const { start, areas, faninStart, fanins } = covering.candidates;
    let best = NONE;
    let bestFlow = Infinity;
    for (let candidate = start[literal] + 1; candidate < start[literal + 1]; candidate++) {
      let flow = areas[candidate];
      const end = faninStart[candidate + 1];
      for (let pin = faninStart[candidate]; pin < end; pin++) flow += flows[fanins[pin]];
      if (!covering.beats(literal, candidate, flow, best, bestFlow)) continue;
      best = candidate;
      bestFlow = flow;
    }
    this.bestFlow = bestFlow;
    return best;
  }
}
