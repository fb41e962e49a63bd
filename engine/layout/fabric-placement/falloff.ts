import type { Fabric } from '../fabric/fabric';

/** How a distance in wires becomes a weight: 1 / base^M. */
export interface Falloff {
  readonly baseOf: (distance: number) => number;
  /** Beyond it, nearly all moves would go to the nearest sites, and blocks could not get round each other. */
  readonly mostExponent: number;
  /** The counts say little of distances that were seldom tried, so an exponent changes by steps. */
  readonly mostChange: number;
}

/** From a site's source to another's sink, a way has an edge into each wire, each of two pins and the sink. */
const END_EDGES = 3;

const BY_EDGES: Falloff = {
  baseOf: (distance) => distance + END_EDGES,
  mostExponent: 6.5,
  mostChange: 1.5,
};

/** On an island, weights are level near a site, and fall by a power only beyond so many gaps between sites. */
const SHOULDER = 8;

/**
 * In a plane, a plain power holds the acceptance by mixing the shortest moves, which change little,
 * with long ones, which are refused. A shoulder spends the moves on the lengths between.
 */
export function falloffOf({ description }: Fabric): Falloff {
  if (description.kind !== 'island') return BY_EDGES;
  const shoulder = SHOULDER / Math.sqrt(description.population);
  return {
    baseOf: (distance) => Math.hypot(1, distance / shoulder),
    mostExponent: 60,
    mostChange: 14,
  };
}
