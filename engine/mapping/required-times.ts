import type { Literal } from '../netlist/aig';
import { NONE } from '../netlist/circuit';
import type { Covering } from './covering';

export function latestDemand({ demands, arrivals }: Covering): number {
  let latest = 0;
  for (let demand = 0; demand < demands.length; demand++) {
    latest = Math.max(latest, arrivals[demands[demand]]);
  }
  return latest;
}

/** Sets when each literal of the covering must settle for every demand to meet the deadline. */
export function requireBy(covering: Covering, deadline: number): void {
  const { required, demands, references } = covering;
  required.fill(Infinity);
  for (let demand = 0; demand < demands.length; demand++) required[demands[demand]] = deadline;
  for (let node = covering.candidates.nodeCount - 1; node > 0; node--) {
    const leading = covering.leadingLiteral(node);
    if (references[leading ^ 1] > 0) requireOfFanins(covering, leading ^ 1);
    if (references[leading] > 0) requireOfFanins(covering, leading);
    keepUseful(covering, node);
  }
}

/** A literal outside the covering would grow as slow as it likes, and then be of use to no reader. */
function keepUseful({ references, required, arrivals, candidates }: Covering, node: number): void {
  const [positive, negative] = [2 * node, 2 * node + 1];
  const isIn = references[positive] + references[negative] > 0;
  const times = isIn ? required : arrivals;
  const time = Math.min(times[positive], times[negative]) + candidates.inverterDelay;
  if (references[positive] === 0) required[positive] = time;
  if (references[negative] === 0) required[negative] = time;
}

function requireOfFanins(covering: Covering, literal: Literal): void {
  const { required, choices, extraReaders } = covering;
  const { cells, faninStart, fanins, delays, delaysPerReader } = covering.candidates;
  const cell = cells[choices[literal]];
  const first = faninStart[choices[literal]];
  for (let pin = first; pin < faninStart[choices[literal] + 1]; pin++) {
    const delay =
      cell === NONE ? 0 : delays[cell][pin - first] + delaysPerReader[cell] * extraReaders[literal];
    required[fanins[pin]] = Math.min(required[fanins[pin]], required[literal] - delay);
  }
}
