import { FALL, RISE } from '../../timing/edge-arcs';
import type { Repeater } from './cell-models';
import { growth } from './flows';
import type { Frontier, Net, Reader } from './frontier';

/** What a copy of a net's driver would cost. */
export interface Copy {
  readonly area: number;
  /** Its load on the driver's inputs multiplies the flow through both, and adds some elsewhere. */
  readonly factor: number;
  readonly flow: number;
}

export interface Split {
  readonly moved: readonly Reader[];
  readonly kept: readonly Reader[];
  /** What drives those that move; without one, a copy of the driver. */
  readonly repeater?: Repeater;
}

/** Each number of readers that is tried is this much of the next, counted from either end. */
const STRIDE = 0.8;

/**
 * The best way, if any pays, to take some load off a net that is out of the frontier. The readers
 * that move are those with the least flow for their load.
 */
export function findSplit(
  net: Net,
  frontier: Frontier,
  repeaters: readonly Repeater[],
  copy: Copy | undefined,
  temperature: number,
): Split | undefined {
  const readers = leastCriticalFirst(net);
  const count = readers.length;
  const rises = readers.map(({ rise }) => frontier.flowOf(net.rise + rise));
  const falls = readers.map(({ fall }) => frontier.flowOf(net.fall + fall));
  const loads = runningSums(readers.map(({ capacitance }) => capacitance));
  const [movedRises, movedFalls] = [rises, falls].map(runningSums);
  const [keptRises, keptFalls] = [rises, falls].map((flows) => runningSums(flows.toReversed()));
  const movable = readers.filter(({ isClock }) => !isClock).length;

  let best: { size: number; repeater?: Repeater } | undefined;
  let bestCost = frontier.costWith(movedRises[count] + movedFalls[count]);
  for (let size = movable; size > 0; size -= strideAt(size, movable)) {
    const load = loads[size];
    const flowAfter = (change: number, riseDelay: number, fallDelay: number): number =>
      keptRises[count - size] * growth(net.riseResistance * change) +
      keptFalls[count - size] * growth(net.fallResistance * change) +
      movedRises[size] * growth(net.riseResistance * change + riseDelay) +
      movedFalls[size] * growth(net.fallResistance * change + fallDelay);
    for (const repeater of repeaters) {
      const { area, capacitance, intrinsic, resistance } = repeater;
      const rise = (intrinsic[RISE] + resistance[RISE] * load) / temperature;
      const fall = (intrinsic[FALL] + resistance[FALL] * load) / temperature;
      const cost = area + frontier.costWith(flowAfter(capacitance - load, rise, fall));
      if (cost < bestCost) [best, bestCost] = [{ size, repeater }, cost];
    }
    if (copy === undefined || size === count) continue;
    const excess = 2 * load - loads[count];
    const flow = flowAfter(-load, net.riseResistance * excess, net.fallResistance * excess);
    const cost = copy.area + frontier.costWith(flow * copy.factor + copy.flow);
    if (cost < bestCost) [best, bestCost] = [{ size }, cost];
  }
  if (best === undefined) return undefined;
  const { size, repeater } = best;
  return { moved: readers.slice(0, size), kept: readers.slice(size), repeater };
}

function strideAt(size: number, most: number): number {
  return Math.max(1, Math.floor((1 - STRIDE) * Math.min(size, most - size)));
}

function leastCriticalFirst(net: Net): Reader[] {
  const keyOf = ({ rise, fall, capacitance, isClock }: Reader): number =>
    isClock
      ? Infinity
      : Math.max(net.rise + rise, net.fall + fall) - Math.log(capacitance + Number.EPSILON);
  return net.readers
    .map((reader) => ({ reader, key: keyOf(reader) }))
    .sort((first, second) => (first.key === second.key ? 0 : first.key - second.key))
    .map(({ reader }) => reader);
}

/** Entry `i` is the sum of the first `i`. */
function runningSums(values: readonly number[]): number[] {
  const sums = [0];
  for (const value of values) sums.push(sums[sums.length - 1] + value);
  return sums;
}
