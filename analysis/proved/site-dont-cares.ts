import type { TruthTable } from '../../engine/boolean/truth-table';
import { Budget } from '../../engine/budget';
import { TRUE } from '../../engine/netlist/aig';
import { absentCombinations } from '../../engine/verify/combinations';
import type { ElaboratedModule } from '../../language/design';
import type { LogicSite } from '../../language/logic-site';
import type { Snapshot } from '../snapshot';
import { generalModuleOf } from './general-module';
import { atomLiterals, usesOf } from './site-uses';

export const MOST_DONT_CARE_ATOMS = 8;
export const DONT_CARE_WORK = 300_000;

/**
 * The combinations of a site's atoms that never occur, as a table in which variable `i` is atom
 * `i`. They are proved from the module's own logic, for any parameters, inputs, states and outputs
 * of children. Undefined if the site has too many atoms, or their nets are not known.
 *
 * The first call for a module elaborates it once more.
 */
export function siteDontCares(
  snapshot: Snapshot,
  module: ElaboratedModule,
  site: LogicSite,
): TruthTable | undefined {
  const { length } = site.atoms;
  if (length === 0 || length > MOST_DONT_CARE_ATOMS) return undefined;
  const general = generalModuleOf(snapshot, module);
  const uses = general && usesOf(general, site);
  if (general === undefined || uses === undefined) return undefined;
  const logic = general.newLogic();
  const occasions = uses.map((use) => ({ literals: atomLiterals(logic, use), when: TRUE }));
  return absentCombinations(logic.builder, occasions, length, new Budget(DONT_CARE_WORK));
}
