import type { Level } from './levels';
import type { SpringSystem } from './springs';

/**
 * Adds the springs of all nets along one axis, by the bound-to-bound model (Spindler, Schlichtmann
 * and Johannes, "Kraftwerk2"): each pin is joined to the two outermost, so weakly that the forces
 * are those of the half-perimeter at the present positions. Each counts as `slack` longer.
 */
export function addNets(
  system: SpringSystem,
  { netStart, netNodes, netWeights }: Level,
  positions: Float64Array,
  slack: number,
): void {
  for (let net = 0; net < netWeights.length; net++) {
    const first = netStart[net];
    const end = netStart[net + 1];
    let low = netNodes[first];
    let high = low;
    for (let pin = first + 1; pin < end; pin++) {
      const node = netNodes[pin];
      if (positions[node] < positions[low]) low = node;
      else if (positions[node] >= positions[high]) high = node;
    }
    const weight = netWeights[net] / (end - first - 1);
    for (let pin = first; pin < end; pin++) {
      const node = netNodes[pin];
      if (node === low) continue;
      for (let bound = low; ; bound = high) {
        const strength = weight / (Math.abs(positions[node] - positions[bound]) + slack);
        addSpring(system, positions, node, bound, strength);
        if (bound === high || node === high) break;
      }
    }
  }
}

/** The nodes beyond the system's unknowns are fixed. */
function addSpring(
  system: SpringSystem,
  positions: Float64Array,
  one: number,
  other: number,
  strength: number,
): void {
  const lesser = Math.min(one, other);
  const greater = Math.max(one, other);
  if (greater < system.size) system.join(one, other, strength);
  else if (lesser < system.size) system.tie(lesser, positions[greater], strength);
}
