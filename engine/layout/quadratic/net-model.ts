import type { SpringSystem } from './conjugate-gradients';
import type { Level } from './levels';

/**
 * Adds the springs of all nets along one axis, by the bound-to-bound model (Spindler, Schlichtmann
 * and Johannes, "Kraftwerk2"): each pin is joined to the two outermost, so weakly that the forces
 * are those of the half-perimeter at the present positions. Springs count as at least `shortest`.
 */
export function addNets(
  system: SpringSystem,
  { netStart, netNodes, netWeights }: Level,
  positions: Float64Array,
  shortest: number,
): void {
  for (let net = 0; net < netWeights.length; net++) {
    const first = netStart[net];
    const end = netStart[net + 1];
    let low = netNodes[first];
    let high = netNodes[first + 1];
    if (end - first === 2) {
      addSpring(system, positions, low, high, netWeights[net], shortest);
      continue;
    }
    for (let pin = first + 1; pin < end; pin++) {
      if (positions[netNodes[pin]] < positions[low]) low = netNodes[pin];
    }
    if (high === low) high = netNodes[first];
    for (let pin = first; pin < end; pin++) {
      if (positions[netNodes[pin]] > positions[high]) high = netNodes[pin];
    }
    const weight = netWeights[net] / (end - first - 1);
    for (let pin = first; pin < end; pin++) {
      const node = netNodes[pin];
      if (node === low) continue;
      addSpring(system, positions, node, low, weight, shortest);
      if (node !== high) addSpring(system, positions, node, high, weight, shortest);
    }
  }
}

function addSpring(
  system: SpringSystem,
  positions: Float64Array,
  one: number,
  other: number,
  weight: number,
  shortest: number,
): void {
  const strength = weight / (Math.abs(positions[one] - positions[other]) + shortest);
  if (one >= system.size) {
    if (other < system.size) system.tie(other, positions[one], strength);
  } else if (other >= system.size) system.tie(one, positions[other], strength);
  else system.join(one, other, strength);
}
