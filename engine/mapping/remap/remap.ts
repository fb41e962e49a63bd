import type { Budget } from '../../budget';
import type { Library } from '../../library/library';
import { Random } from '../../random';
import { TOLERANCE } from '../covering';
import type { MappedCircuit } from '../mapped-circuit';
import type { Pricing } from '../power/prices';
import { CellKinds } from './cell-kinds';
import { implementationsOf } from './implementations';
import { type Depth, Pass, type PassSetting } from './pass';
import { WindowTables } from './window-tables';

export interface RemapOptions {
  /** In units of about one word of a truth table computed. */
  readonly work: number;
  /** How many times as long as the longest path a changed path may become. */
  readonly stretch: number;
  /** Judges each pass by exact timing. One that fails is undone, and the next leave more slack. */
  readonly isInTime?: (mapped: MappedCircuit) => boolean;
}

/** Each gains most `from` this much work for each cell. */
const DEPTHS: readonly (Depth & { from: number })[] = [
  { leaves: 6, before: 10, after: 2, beside: 12, readers: 6, searchWork: 1000, from: 0 },
  { leaves: 8, before: 16, after: 3, beside: 16, readers: 8, searchWork: 3000, from: 2800 },
  { leaves: 10, before: 36, after: 8, beside: 25, readers: 16, searchWork: 12_000, from: 15_000 },
  { leaves: 12, before: 50, after: 10, beside: 25, readers: 16, searchWork: 30_000, from: 500_000 },
];
/** It stops after this many passes without a gain, or as many as it took to the last gain. */
const PATIENCE = 5;
const TIGHTENING = 0.95;
/** How many times the work of a visit for area one for a price takes. */
const PRICED_COST = 10;
const MOST_PRICED_PASSES = 16;
/** That of the hottest pass. */
const HEAT = 0.3;

/**
 * Replaces cells, each with its fanout-free cone, by cheaper ones over the nets around them, under
 * the satisfiability and observability don't cares of a window. Replacements of equal area are
 * made too, as they open the way to others. Registers, three-state drivers and cells of several
 * outputs stay. The budget only cancels it.
 */
export function remap(
  mapped: MappedCircuit,
  library: Library,
  { work, stretch, isInTime }: RemapOptions,
  budget: Budget,
): MappedCircuit {
  const setting = settingOf(library, work, mapped.cellCount);
  const allowance = budget.allowance(work);
  const areaOf = ({ types }: MappedCircuit): number =>
    types.reduce((area, type) => area + setting.kinds.areas[type], 0);
  // Where nothing is gained, the mapper's cells are the ones that lead back to the lines.
  let best = mapped;
  let deadline: number | undefined;
  for (let count = 0, end = PATIENCE; count < end && !allowance.exhausted; count++) {
    const pass = new Pass(mapped, setting);
    deadline ??= stretch * pass.deadlines.delay;
    const changed = pass.run(deadline, allowance);
    if (changed === mapped) count++;
    else if (isInTime?.(changed) === false) deadline *= TIGHTENING;
    else mapped = changed;
    if (areaOf(mapped) < areaOf(best) - TOLERANCE) {
      best = mapped;
      end = count + Math.max(PATIENCE, count);
    }
  }
  return best;
}

/**
 * The same for the least price. Prices have no ties to wander along, so it anneals: a replacement
 * may cost more than the root by a margin that falls to nothing as the work is used up.
 */
export function remapForPrice(
  mapped: MappedCircuit,
  pricing: Pricing,
  { work, stretch, isInTime }: RemapOptions,
  budget: Budget,
): MappedCircuit {
  const setting = {
    ...settingOf(pricing.energies.library, work / PRICED_COST, mapped.cellCount),
    pricing,
  };
  const allowance = budget.allowance(work);
  let best = { mapped, price: Infinity };
  let deadline: number | undefined;
  let [passWork, used] = [work / 2, 0];
  for (let count = 0; ; count++) {
    const progress = Math.max((used + 2 * passWork) / work, (count + 2) / MOST_PRICED_PASSES);
    const pass = new Pass(mapped, setting, count === 0 ? 0 : HEAT * Math.max(0, 1 - progress));
    const price = pass.prices!.total();
    if (price < best.price - TOLERANCE) best = { mapped, price };
    if (allowance.exhausted || count === MOST_PRICED_PASSES) return best.mapped;
    deadline ??= stretch * pass.deadlines.delay;
    const changed = pass.run(deadline, allowance);
    used += passWork = pass.work;
    if (changed !== mapped && isInTime?.(changed) === false) deadline *= TIGHTENING;
    else mapped = changed;
  }
}

function settingOf(library: Library, work: number, cellCount: number): PassSetting {
  const depth = DEPTHS.findLast(({ from }) => from * cellCount <= work) ?? DEPTHS[0];
  return {
    depth,
    kinds: new CellKinds(library),
    implementations: implementationsOf(library),
    tables: new WindowTables(library, depth),
    random: new Random(0),
  };
}
