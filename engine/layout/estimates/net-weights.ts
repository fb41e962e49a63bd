import { lookUp } from '../../library/table';
import type { DelayGraph } from '../../timing/delay-graph';
import { edgeArcsOf } from '../../timing/edge-arcs';
import type { Hypergraph } from '../partition/hypergraph';
import type { Parasitics } from './technology';

/** What a usual net of the critical path gets on top of 1. */
const EXTRA_WEIGHT = 4;
const SHARPNESS = 16;
/** Beyond this, one net would pull its cells away from all their other nets. */
const MOST_SENSITIVITY = 6;
/** Up to this many pins a tree is as long as its half-perimeter; beyond, it grows with their root. */
const PINS_IN_HALF_PERIMETER = 3;

/** What the weights need to know of the timing. The arrays are by net of the layout. */
export interface NetUrgency {
  readonly delay: number;
  readonly slack: number;
  /** Where no clock times a path, the longest path sets the time allowed. */
  readonly netSlacks: Float64Array;
  /** The delay that a unit of half-perimeter adds, against that of a small net with the mean driver. */
  readonly netSensitivities: Float64Array;
}

/**
 * For each net of the layout: 1, and more the less slack it has and the more its length costs. Where
 * all clocks are met with time to spare, every weight is near 1.
 */
export function netWeightsFrom({
  netSlacks,
  netSensitivities,
  slack,
  delay,
}: NetUrgency): Float64Array {
  const least = Math.min(0, slack);
  return netSlacks.map((netSlack, net) => {
    const criticality = delay > 0 ? Math.max(0, Math.min(1, 1 - (netSlack - least) / delay)) : 0;
    const sensitivity = Math.min(MOST_SENSITIVITY, netSensitivities[net]);
    return 1 + EXTRA_WEIGHT * sensitivity * criticality ** SHARPNESS;
  });
}

/** For each of some nets, what a unit of load adds to its driver's delay; 0 if no cell drives it. */
export function drivesOf(graph: DelayGraph, mappedNets: Int32Array): Float64Array {
  const { mapped, library, drivers, loads, slews } = graph;
  const [load, slew] = [meanOf(loads), meanOf(slews)];
  const drives = edgeArcsOf(library).map((arcs) =>
    meanOf(
      arcs.map(({ delay }) => (lookUp(delay, slew, 2 * load) - lookUp(delay, slew, load)) / load),
    ),
  );
  return Float64Array.from(mappedNets, (net) => drives[mapped.types[drivers[net]]] ?? 0);
}

/** More wire loads the driver, and puts resistance before about half of the net's load. */
export function sensitivitiesOf(
  drives: Float64Array,
  loads: Float64Array,
  { netStart }: Hypergraph,
  { resistance, capacitance }: Parasitics,
): Float64Array {
  const perLength = drives.map(
    (drive, net) => drive * capacitance.value + (resistance.value * loads[net]) / 2,
  );
  const usual = meanOf(perLength) || 1;
  return perLength.map((delay, net) => {
    const pins = netStart[net + 1] - netStart[net];
    return (delay / usual) * Math.sqrt(Math.max(1, pins / PINS_IN_HALF_PERIMETER));
  });
}

/** Of the values above 0; and 0 if there are none. */
function meanOf(values: Iterable<number>): number {
  let sum = 0;
  let count = 0;
  for (const value of values) {
    if (!(value > 0)) continue;
    sum += value;
    count++;
  }
  return count === 0 ? 0 : sum / count;
}
