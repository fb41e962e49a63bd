import type { Budget } from '../../budget';
import type { Literal } from '../../netlist/aig';
import type { AigBuilder } from '../../netlist/aig-builder';
import type { CollapsedGroup } from './collapsed-group';
import { Decomposer, type DecompositionRules } from './decomposer';
import { settle } from './diagram-shapes';

/** Builds a group's outputs from their diagrams. Undefined if the budget is spent. */
export function buildByDecomposition(
  { bdds, inputs, outputs }: CollapsedGroup,
  builder: AigBuilder,
  rules: DecompositionRules,
  budget: Budget,
): Literal[] | undefined {
  return bdds.attempt(budget, () => {
    const variables = bdds.order.map((variable) => 2 * inputs[variable]);
    const decomposer = new Decomposer(bdds, variables, builder, rules);
    const functions = outputs.map(({ lower, upper }) => settle(bdds, lower, upper));
    const sized = functions.map((bdd) => ({ bdd, size: decomposer.countUnbuilt([bdd]) }));
    // The largest first: the smaller functions are then often found among its parts.
    for (const { bdd } of sized.sort((first, second) => second.size - first.size))
      decomposer.build(bdd);
    return functions.map((bdd) => decomposer.build(bdd));
  });
}
