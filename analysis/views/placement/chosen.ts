import { genericLibrary } from '../../../engine/library/generic';
import { lutLibrary } from '../../../engine/library/luts';
import { placeModuleOnFabric } from '../../fabrics/place';
import { chooseFabric } from '../../fabrics/settings';
import { figuresOf, type ModuleFigures } from '../../figures/module-figures';
import { placeModule } from '../../layout/place';
import type { LayoutSection } from '../../layout/settings';
import { PlacementOnFabric } from '../../live/fabric-placement';
import type { Placed } from '../../live/layouts';
import { ModulePlacement } from '../../live/module-placement';
import type { Snapshot } from '../../snapshot';
import { FLAT_KEYS } from '../../stacks/clashes';
import { stackToPlace } from '../../stacks/settings';
import type { Chooser } from '../subject';

/** From nothing, as the command line does with these options. Rejects with a `UserError` if there is no place. */
export async function placeAsChosen(
  snapshot: Snapshot,
  figures: ModuleFigures,
  changes: LayoutSection,
  chooser: Chooser,
): Promise<Placed> {
  const key = JSON.stringify(changes);
  const fabric = changes.fabric
    ? chooseFabric({ layoutChoices: { fabric: changes.fabric } }, {}, { fabric: changes.fabric })
    : figures.project.fabric;
  if (fabric === undefined) {
    return chooser.run(figures, key, async ({ executor, ...options }) => {
      const layout = await placeModule(inRows(figures, changes), executor, options);
      return new ModulePlacement(layout, false);
    });
  }
  const ofLuts = await figuresInLuts(snapshot, figures, fabric.lutInputs, chooser);
  return chooser.run(figures, key, async ({ executor, ...options }) => {
    const onFabric = ofLuts.withLayout(changes, fabric);
    return new PlacementOnFabric(await placeModuleOnFabric(onFabric, executor, options));
  });
}

/** A stack's own placers set aside what is for one plane. */
function inRows(figures: ModuleFigures, changes: LayoutSection): ModuleFigures {
  const isStacked = stackToPlace({ ...figures.project.layout, ...changes }) !== undefined;
  const aside = Object.fromEntries(FLAT_KEYS.map((key) => [key, undefined]));
  return figures.withLayout({ ...changes, ...(isStacked && aside) });
}

/** The module is mapped once for all fabrics with this size of LUT. */
async function figuresInLuts(
  snapshot: Snapshot,
  figures: ModuleFigures,
  lutInputs: number,
  chooser: Chooser,
): Promise<ModuleFigures> {
  const { project, module } = figures;
  const { target, cells } = project.library;
  if (target === undefined && project.library.lutInputs === lutInputs) return figures;
  const library = lutLibrary(lutInputs, target ? genericLibrary.cells : cells);
  return chooser.run(figures, library.name, ({ executor, signal, progress }) => {
    progress?.report('mapping to LUTs', 0);
    const mapped = snapshot.withProject({ ...project, library, timing: undefined }, module);
    signal?.addEventListener('abort', () => mapped.retire());
    return figuresOf(mapped, module.definition, executor);
  });
}
