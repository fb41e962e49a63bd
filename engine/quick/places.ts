import { NONE } from '../netlist/circuit';
import type { Assembly } from './block';

/** An assembly at one place in the hierarchy. Its nets are numbered from `firstNet` on. */
export interface Place {
  readonly assembly: Assembly;
  /** The place above and the box there; both `NONE` for the top. */
  readonly parent: number;
  readonly box: number;
  readonly firstNet: number;
}

/** The nets of all places, joined through the ports. */
export interface JoinedNets {
  /** Breadth first, and in the order of the text. */
  readonly places: readonly Place[];
  /** By net: its place, and the net at the other side of the port that drives it, or `NONE`. */
  readonly placeOfNet: Int32Array;
  readonly feeders: Int32Array;
  /** The nets that have a feeder. */
  readonly fed: readonly number[];
  /** By net: the load on it and on all that it feeds. */
  readonly loads: Float64Array;
}

export function joinNets(top: Assembly): JoinedNets {
  const places: Place[] = [{ assembly: top, parent: NONE, box: NONE, firstNet: 0 }];
  let netCount = top.block.mapped.netCount;
  for (let parent = 0; parent < places.length; parent++) {
    const { block, children } = places[parent].assembly;
    const { boxes } = block.mapped.boundary;
    for (const box of [...boxes.keys()].sort(
      (first, second) => boxes[first].node - boxes[second].node,
    )) {
      const assembly = children[box];
      if (assembly === undefined) continue;
      places.push({ assembly, parent, box, firstNet: netCount });
      netCount += assembly.block.mapped.netCount;
    }
  }
  const placeOfNet = new Int32Array(netCount);
  const feeders = new Int32Array(netCount).fill(NONE);
  const loads = new Float64Array(netCount);
  const fed: number[] = [];
  places.forEach((place, index) => {
    const { block } = place.assembly;
    placeOfNet.fill(index, place.firstNet, place.firstNet + block.mapped.netCount);
    loads.set(block.loads, place.firstNet);
    if (index === 0) return;
    forEachPortBit(places[place.parent], place, (from, to) => {
      feeders[to] = from;
      fed.push(to);
    });
  });
  for (const net of fed) {
    // A ring of bare wires has no end, so the steps are counted.
    let driven = feeders[net];
    for (let steps = 0; feeders[driven] !== NONE && steps < fed.length; steps++)
      driven = feeders[driven];
    if (feeders[driven] === NONE) loads[driven] += loads[net];
  }
  return { places, placeOfNet, feeders, fed, loads };
}

function forEachPortBit(
  parent: Place,
  child: Place,
  connect: (from: number, to: number) => void,
): void {
  const outer = parent.assembly.block.mapped;
  const inner = child.assembly.block.mapped;
  const box = outer.boundary.boxes[child.box];
  let [input, output] = [0, 0];
  for (const { direction, sources, sinks } of inner.boundary.ports) {
    if (direction === 'input') {
      box.sinks[input++].forEach((sink, bit) =>
        connect(
          parent.firstNet + outer.sinkNets[sink],
          child.firstNet + inner.sourceNets[sources[bit]],
        ),
      );
    } else {
      box.sources[output++].forEach((source, bit) => {
        if (sinks[bit] === NONE) return;
        connect(
          child.firstNet + inner.sinkNets[sinks[bit]],
          parent.firstNet + outer.sourceNets[source],
        );
      });
    }
  }
}
