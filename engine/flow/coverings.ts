import type { Library } from '../library/library';
import type { Mapper } from '../mapping/map-cells';
import type { MappedCircuit } from '../mapping/mapped-circuit';
import type { Timing } from '../timing/static-timing';

/** A finished netlist. */
export interface Timed {
  readonly mapped: MappedCircuit;
  readonly timing: Timing;
}

/** The mapper only estimates loads, so several coverings are finished and timed. */
const STRETCHES = [1.2, 1.05, 1.4];
/** Netlists times their cells, beyond the first netlist. */
const MOST_TRIED_CELLS = 30_000;

export function areaOf({ types }: MappedCircuit, { cells }: Library): number {
  return types.reduce((area, type) => area + cells[type].area, 0);
}

/** The netlist of the least area × delay. */
export function fastest(
  mapper: Mapper,
  finish: (mapped: MappedCircuit) => Timed,
  library: Library,
): Timed {
  const costOf = ({ mapped, timing }: Timed): number => areaOf(mapped, library) * timing.delay;
  let best = finish(mapper(STRETCHES[0]));
  const tries = Math.floor(MOST_TRIED_CELLS / best.mapped.cellCount);
  for (const stretch of STRETCHES.slice(1, 1 + tries)) {
    const tried = finish(mapper(stretch));
    if (costOf(tried) < costOf(best)) best = tried;
  }
  return best;
}
