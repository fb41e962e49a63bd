import type { Budget } from '../../budget';
import type { Aig, Descendant } from '../../netlist/aig';
import type { Random } from '../../random';
import { drawFrom } from '../compiled';
import { EditableAig } from '../editable-aig';
import { FreedCone } from '../freed-cone';
import type { LevelBounds } from '../level-bounds';
import { Recipe } from '../recipe';
import { SwitchingMeter, type SwitchingOptions } from '../switching/meter';

export interface RewritingOptions {
  readonly bounds: LevelBounds;
  /** Also makes changes that save nothing, which may open the way for others. */
  readonly zeroGain?: boolean;
  /** Chooses among equal gains. Without it, the least level wins. */
  readonly random?: Random;
  /** The chosen change is made only if it is good for power too. */
  readonly switching?: SwitchingOptions;
}

/**
 * Replaces the logic of each node over a cut of four leaves by a tabled circuit of the same NPN
 * class, counting the gates that exist already as free (Mishchenko, Chatterjee and Brayton,
 * "DAG-Aware AIG Rewriting").
 */
export function rewrite(aig: Aig, options: RewritingOptions, budget: Budget): Descendant {
  const { bounds, zeroGain = false, random, switching } = options;
  const graph = new EditableAig(aig, bounds);
  const meter = switching && new SwitchingMeter(graph, aig, switching.samples);
  const [recipe, freed] = [new Recipe(graph), new FreedCone(graph)];
  if (random !== undefined) drawFrom(random);
  graph.code.setUpRewriting(zeroGain, random !== undefined);
  for (let node = aig.inputCount + 1; node < aig.nodeCount && budget.spend(); node++) {
    if (!graph.code.proposeRewriting(node)) continue;
    if (meter === undefined) recipe.replace(node);
    else if (meter.costOf(recipe, freed) < switching!.tolerance) meter.replace(node, recipe);
  }
  return graph.finish();
}
