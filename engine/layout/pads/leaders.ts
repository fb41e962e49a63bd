import { NONE } from '../../netlist/circuit';
import { pinCountOf } from '../partition/hypergraph';
import { isInput } from './directions';
import type { PadMethod } from './pad-method';
import { costsByNet, ShortestPaths } from './shortest-paths';

const MOST_LEADERS = 400;
const FEWEST_LEADERS = 32;
/** For one search of the netlist from each leader. */
const MOST_PINS_SEARCHED = 4_000_000;

/**
 * Bounds a method that searches the netlist from each pad and compares each two pads. Where that is
 * too much work it places a sample, and every other pad joins the nearest of these in the netlist.
 */
export function byLeaders(method: PadMethod): PadMethod {
  return (padProblem, budget) => {
    const { problem, pads } = padProblem;
    const { graph } = problem;
    const affordable = Math.floor(MOST_PINS_SEARCHED / (1 + pinCountOf(graph)));
    const count = Math.max(FEWEST_LEADERS, Math.min(MOST_LEADERS, affordable));
    const fixedPads = sampleOf(padProblem.fixedPads, count);
    if (pads.length <= count) return method({ ...padProblem, fixedPads }, budget);

    const outputsFirst = pads.toSorted(
      (first, second) => Number(isInput(problem, first)) - Number(isInput(problem, second)),
    );
    const leaders = sampleOf(outputsFirst, count);
    const positions = method({ ...padProblem, pads: leaders, fixedPads }, budget);
    const steps = costsByNet(graph, new Float64Array(graph.netCount).fill(1));
    const paths = new ShortestPaths(graph, steps, budget);
    paths.search(leaders);
    return Float64Array.from(pads, (pad, index) =>
      paths.origins[pad] === NONE
        ? (index * padProblem.slots.count) / pads.length
        : positions[paths.origins[pad]],
    );
  };
}

function sampleOf(items: Int32Array, count: number): Int32Array {
  if (items.length <= count) return items;
  return new Int32Array(count).map((_, rank) => items[Math.floor((rank * items.length) / count)]);
}
