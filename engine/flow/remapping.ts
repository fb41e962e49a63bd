import type { Budget } from '../budget';
import { TOLERANCE } from '../mapping/covering';
import type { MappedCircuit } from '../mapping/mapped-circuit';
import { remap } from '../mapping/remap/remap';
import { analyzeTiming, type Timing } from '../timing/static-timing';
import type { SynthesisOptions } from './synthesize';

/** Small netlists get `perCell`, up to `most` in all, but no netlist gets less than `leastPerCell`. */
const WORK = {
  default: { perCell: 100_000, most: 20_000_000, leastPerCell: 1500 },
  high: { perCell: 2_000_000, most: 600_000_000, leastPerCell: 30_000 },
};

/** How much later the longest path may become where only area counts. */
const STRETCH_FOR_AREA = 1.1;
/** The flows finish several coverings of a netlist whose timing counts. */
const SHARE_IF_TIMED = 1 / 3;
const MOST_READERS_UNBUFFERED = 8;

/** Saves area with don't cares, as far as the effort allows. If `isTimed`, at no cost in delay. */
export function remapForArea(
  mapped: MappedCircuit,
  { library, effort, constraints }: SynthesisOptions,
  isTimed: boolean,
  budget: Budget,
): MappedCircuit {
  if (effort === 'fast') return mapped;
  const { perCell, most, leastPerCell } = WORK[effort];
  const { cellCount } = mapped;
  const wanted = Math.min(perCell * cellCount, most) * (isTimed ? SHARE_IF_TIMED : 1);
  const work = Math.max(wanted, leastPerCell * cellCount);
  if (!isTimed) return remap(mapped, library, { work, stretch: STRETCH_FOR_AREA }, budget);
  let before: Timing | undefined;
  const isInTime = (changed: MappedCircuit): boolean => {
    before ??= analyzeTiming(mapped, library, constraints);
    const { delay, slack } = analyzeTiming(changed, library, constraints);
    return delay <= before.delay + TOLERANCE && slack >= Math.min(0, before.slack) - TOLERANCE;
  };
  return remap(
    mapped,
    library,
    { work, stretch: 1, mostReaders: MOST_READERS_UNBUFFERED, isInTime },
    budget,
  );
}
