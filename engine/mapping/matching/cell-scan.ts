import { type Formula, variablesOf } from '../../boolean/formula';
import { tableOfFormula } from '../../boolean/truth-table';
import { type Aig, type Literal, TRUE } from '../../netlist/aig';
import { structureOf } from './cell-functions';
import { countByLiteral, directionOf, earlierTwins } from './variable-moves';

/** The order in which `ControllingMatcher` goes through a cell's gates, from the pins on. */
export interface CellScan {
  readonly structure: Aig;
  readonly steps: readonly ScanStep[];
  /** Its ones, by `countByLiteral`. */
  readonly ones: readonly number[];
}

export interface ScanStep {
  readonly pin: number;
  /** A pin of an earlier step that is symmetric with it, or -1. */
  readonly twin: number;
  /** What raising the pin can do to the output. */
  readonly direction: number;
  /** The gates whose value is known from this step on, and those that can now be checked. */
  readonly evaluated: number[];
  readonly checked: { readonly gate: number; readonly left: Branch; readonly right: Branch }[];
}

/** One input of a gate. */
export interface Branch {
  readonly literal: Literal;
  /** Where these are all 0, no other branch of the same stem lets a change pass. */
  readonly blockers: readonly Literal[];
}

export function scanOf(formula: Formula, inputCount: number): CellScan {
  const structure = structureOf(formula, inputCount);
  const { nodeCount, fanins } = structure;
  const order = [...new Set([...variablesOf(formula), ...Array(inputCount).keys()])];
  const table = tableOfFormula(formula, inputCount);
  const everywhere = table.words.map(() => -1);
  const twins = earlierTwins(table, order);
  const steps = order.map((pin): ScanStep => ({
    pin,
    twin: twins[pin],
    direction: directionOf(table.words, everywhere, pin),
    evaluated: [],
    checked: [],
  }));
  const valueSteps = new Int32Array(nodeCount);
  for (const [step, pin] of order.entries()) valueSteps[pin + 1] = step;
  for (let gate = inputCount + 1; gate < nodeCount; gate++) {
    const [left, right] = [fanins[2 * gate] >> 1, fanins[2 * gate + 1] >> 1];
    valueSteps[gate] = Math.max(valueSteps[left], valueSteps[right]);
    steps[valueSteps[gate]].evaluated.push(gate);
  }
  const checkSteps = valueSteps.slice();
  for (let gate = inputCount + 1; gate < nodeCount; gate++) {
    const [left, right] = [branchAt(structure, 2 * gate), branchAt(structure, 2 * gate + 1)];
    checkSteps[gate] = Math.max(
      checkSteps[left.literal >> 1],
      checkSteps[right.literal >> 1],
      ...[...left.blockers, ...right.blockers].map((literal) => valueSteps[literal >> 1]),
    );
    steps[checkSteps[gate]].checked.push({ gate, left, right });
  }
  return { structure, steps, ones: countByLiteral(table.words, inputCount) };
}

/** A side input that itself depends on the stem is never counted on to block it. */
function branchAt({ inputCount, nodeCount, fanins }: Aig, edge: number): Branch {
  const stem = fanins[edge] >> 1;
  const dependents = new Set([stem]);
  const blockers = [];
  for (let other = 2 * (inputCount + 1); other < 2 * nodeCount; other++) {
    if (dependents.has(fanins[other] >> 1)) dependents.add(other >> 1);
    if (other === edge || fanins[other] >> 1 !== stem) continue;
    const side = fanins[other ^ 1];
    blockers.push(dependents.has(side >> 1) ? TRUE : side);
  }
  return { literal: fanins[edge], blockers };
}
