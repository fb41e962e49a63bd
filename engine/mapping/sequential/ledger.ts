import { inputLiteral, type Literal, negate } from '../../netlist/aig';
import { NONE } from '../../netlist/circuit';
import type { Covering } from '../covering';

/** The area of a covering as demands come and go. The covering itself stays as it is. */
export class Ledger {
  /** For each literal of an input, what its first reader pays. */
  readonly inputPrices: Float64Array;
  /** Those of an input leave out the inverter on it. */
  readonly references: Int32Array;
  private readonly choices: Int32Array;
  private readonly firstAnd: Literal;

  constructor(private readonly covering: Covering) {
    const { inputCount, areas, faninStart, fanins } = covering.candidates;
    const references = (this.references = covering.references.slice());
    this.choices = covering.choices.slice();
    this.firstAnd = inputLiteral(inputCount);
    this.inputPrices = Float64Array.from(
      this.choices.subarray(0, this.firstAnd),
      (choice) => areas[choice],
    );
    for (let literal = inputLiteral(0); literal < this.firstAnd; literal++) {
      if (covering.references[literal] === 0) continue;
      const choice = this.choices[literal];
      for (let pin = faninStart[choice]; pin < faninStart[choice + 1]; pin++)
        references[fanins[pin]]--;
    }
  }

  /** Demands `added` in place of `removed`, and returns by how much the area grows. */
  exchange(removed: readonly Literal[], added: readonly Literal[]): number {
    // In this order, the logic that both need is not walked.
    return this.count(added, 1) - this.count(removed, -1);
  }

  /** Returns the area of the cells that enter or leave. */
  private count(demands: readonly Literal[], step: 1 | -1): number {
    const { references, choices } = this;
    const { areas, faninStart, fanins } = this.covering.candidates;
    const stack = demands.filter((literal) => literal !== NONE);
    let area = 0;
    for (let literal = stack.pop(); literal !== undefined; literal = stack.pop()) {
      references[literal] += step;
      if (references[literal] !== (step > 0 ? 1 : 0)) continue;
      if (literal < this.firstAnd) {
        area += this.inputPrices[literal];
        continue;
      }
      if (step > 0) choices[literal] = this.choiceOnEntering(literal);
      const choice = choices[literal];
      area += areas[choice];
      for (let pin = faninStart[choice]; pin < faninStart[choice + 1]; pin++)
        stack.push(fanins[pin]);
    }
    return area;
  }

  /** An inverter, if the complement is there. */
  private choiceOnEntering(literal: Literal): number {
    const { candidates, choices } = this.covering;
    const other = negate(literal);
    const isBuilt = this.references[other] > 0 && this.choices[other] !== candidates.start[other];
    return isBuilt ? candidates.start[literal] : choices[literal];
  }
}
