import { PadRing } from '../pads/pad-ring';
import { type Hypergraph, HypergraphBuilder, pinCountOf } from '../partition/hypergraph';
import type { PlacementProblem, Rectangle } from '../problem';

/** The share of the slots that pads may take, and still each find one near where it is wanted. */
const MOST_CROWDING = 0.6;

/**
 * The nets as they are while the movable pads *float*: such a pad is left out, and its net pays for
 * the way to the nearest side of the ring. A cell then need not wait for its pad to follow it.
 */
export interface Shore {
  /** The nets keep their numbers, though some have fewer than two pins left. */
  readonly graph: Hypergraph;
  /** For each net, 1 if it has lost a pad. */
  readonly floats: Uint8Array;
  /** From the core's lower left corner. */
  readonly ring: Rectangle;
}

/** Whether cells may be placed as if each movable pad could go to the nearest point of the ring. */
export function padsCanFloat({ core, padCount }: PlacementProblem): boolean {
  return padCount <= MOST_CROWDING * new PadRing(core, padCount).slotCount;
}

export function shoreOf({ graph, cellCount, padCount, isFixed, core }: PlacementProblem): Shore {
  const builder = new HypergraphBuilder(graph.cellCount, graph.netCount, pinCountOf(graph));
  const floats = new Uint8Array(graph.netCount);
  for (let net = 0; net < graph.netCount; net++) {
    for (let pin = graph.netStart[net]; pin < graph.netStart[net + 1]; pin++) {
      const object = graph.netCells[pin];
      if (object < cellCount || isFixed[object] === 1) builder.addPin(object);
      else floats[net] = 1;
    }
    builder.endNet(1);
  }
  const ring = new PadRing({ ...core, left: 0, bottom: 0 }, padCount).outline;
  return { graph: builder.finish(), floats, ring };
}
