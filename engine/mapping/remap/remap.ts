import type { Budget } from '../../budget';
import type { Library } from '../../library/library';
import { Random } from '../../random';
import { TOLERANCE } from '../covering';
import type { MappedCircuit } from '../mapped-circuit';
import { implementationsOf } from './implementations';
import { CellKinds } from './net-graph';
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
  const depth = DEPTHS.findLast(({ from }) => from * mapped.cellCount <= work) ?? DEPTHS[0];
  const setting = settingOf(library, depth);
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

function settingOf(library: Library, depth: Depth): PassSetting {
  return {
    depth,
    kinds: new CellKinds(library),
    implementations: implementationsOf(library),
    tables: new WindowTables(library, depth),
    random: new Random(0),
  };
}
