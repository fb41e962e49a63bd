import type { Budget } from '../budget';
import type { Aig, Descendant } from '../netlist/aig';
import { compiledCode, copyIn, finishedGraph, integersAt } from './compiled';

/**
 * Rebuilds each tree of AND nodes with the least depth, joining its earliest operands first and
 * reusing nodes where that costs no depth (Cortadella, "Timing-driven logic bi-decomposition").
 * A new node descends from the lowest old node that joined all of its operands.
 */
export function balance(aig: Aig, budget: Budget, arrivals?: Int32Array): Descendant {
  const { inputCount, nodeCount, fanins, outputs } = aig;
  const code = compiledCode();
  // A tree never gets more nodes than it had.
  code.openGraph(inputCount, outputs.length, nodeCount, 0);
  integersAt(code.outputsAddress(), outputs.length).set(outputs);
  if (arrivals !== undefined) integersAt(code.levelsAddress(), nodeCount).set(arrivals, 1);
  budget.spend(code.balance(copyIn(fanins).byteOffset, nodeCount));
  code.orderByNumber();
  return finishedGraph(aig);
}
