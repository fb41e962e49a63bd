import { share, type Sharing, sharingsAt } from '../../language/sharing/share';
import { surroundingsOf } from '../../language/verilog/editing/surroundings';
import type { Figures } from '../figures/figures';
import { quickFiguresOfModule } from '../quick/quick-figures';
import { RegionCache } from '../quick/region-cache';
import { count, formatDelay, formatNumber } from '../wording';
import { type Fix, type FixRequest, type FixSource, statementsOf } from './fix';
import { keepsFunction, type Trial, tryEdits } from './trial';

/** Any edit can move an estimate by a cell or two. */
const LEAST_CELLS = 3;

/** Two texts differ in a few regions. Outside the editor, no stage has the others yet. */
const ownRegions = new RegionCache(16 * 2 ** 20);

export const sharingSource: FixSource = {
  action: share,
  isInstant: false,
  async *find(request) {
    const tried = new Set<number>();
    for (const statement of statementsOf(request)) {
      const place = surroundingsOf(request.module, statement);
      for (const sharing of place ? sharingsAt(place) : []) {
        if (tried.has(sharing.key)) continue;
        tried.add(sharing.key);
        const fix = await fixOf(sharing, request);
        if (fix !== undefined) yield fix;
      }
    }
  },
};

async function fixOf(sharing: Sharing, request: FixRequest): Promise<Fix | undefined> {
  const edits = sharing.shared();
  const trial = tryEdits(request, edits);
  if (trial === undefined) return undefined;
  const regions = request.stages?.regions ?? ownRegions;
  const estimate = ({ snapshot, module }: Trial): Promise<Figures> =>
    quickFiguresOfModule(snapshot, module, regions, request.executor);
  const gain = gainOf(await estimate(request), await estimate(trial));
  if (gain === undefined) return undefined;
  const isProved =
    (sharing.unit !== 'multiplier' && (await keepsFunction(request, trial))) ||
    (sharing.unit !== 'adder' && (await holdsInBothCases(sharing, request)));
  const title = `Share one ${sharing.unit}`;
  return isProved ? { action: share, title, gain, span: sharing.span, edits } : undefined;
}

function gainOf(before: Figures, after: Figures): string | undefined {
  const { lutInputs, units } = before.project.library;
  const saved = before.cells.area - after.cells.area;
  const averageCell = before.cells.area / before.cells.count;
  if (!(saved >= LEAST_CELLS * averageCell)) return undefined;
  const amount = lutInputs ? count(saved, 'LUT') : `${formatNumber(saved)} ${units.area}`;
  const added = Number((after.delay - before.delay).toFixed(3));
  return `saves ≈${amount}${added > 0 ? `, adds ≈${formatDelay(added, units.delay)}` : ''}`;
}

/**
 * No solver compares two wide multipliers with a third. But the text with a `?:` between the uses
 * has the same two, and under a constant condition both it and the shared text have one.
 * That says nothing of an adder's carry, which spells the condition in another way.
 */
async function holdsInBothCases(sharing: Sharing, request: FixRequest): Promise<boolean> {
  const unshared = tryEdits(request, sharing.unshared());
  if (unshared === undefined || !(await keepsFunction(request, unshared))) return false;
  for (const forced of [true, false]) {
    const before = tryEdits(request, sharing.unshared(forced));
    const after = tryEdits(request, sharing.shared(forced));
    if (!before || !after || !(await keepsFunction({ ...request, ...before }, after))) return false;
  }
  return true;
}
