import type { Random } from '../../random';
import { Bisector, evenHalves } from '../partition/bisection';
import { type Hypergraph, HypergraphBuilder, pinCountOf } from '../partition/hypergraph';
import { areaOf, type FloorplanProblem } from './problem';
import type { Slicing } from './slicing-tree';

const IMBALANCE = 0.2;
/** The partitioner's weights are whole numbers, which add up to about this. */
const TOTAL_WEIGHT = 2 ** 20;

/**
 * Where the search starts: each region is cut across its longer side, through few nets. Without
 * nets it parts the large blocks from the small.
 */
export function firstSlicing(
  { blocks, wires, outline }: FloorplanProblem,
  random: Random,
): Slicing {
  const areas = blocks.map(areaOf);
  const areaOfAll = (members: readonly number[]): number =>
    members.reduce((sum, block) => sum + areas[block], 0);
  const bisector = wires && new Bisector(wires.graph, { random, fewestStarts: 4 });
  const halvesOf = (members: readonly number[]): (readonly number[])[] => {
    if (wires !== undefined) {
      const scale = TOTAL_WEIGHT / areaOfAll(members);
      const graph = graphAmong(wires.graph, members, (block) => Math.ceil(areas[block] * scale));
      const { sides } = bisector!.bisect(graph, evenHalves(graph, IMBALANCE));
      const halves = [0, 1].map((side) => members.filter((_, index) => sides[index] === side));
      if (halves.every(({ length }) => length > 0)) return halves;
    }
    return [members.slice(0, members.length >> 1), members.slice(members.length >> 1)];
  };
  const slice = (members: readonly number[], ratio: number): Slicing => {
    if (members.length === 1) return members[0];
    const [first, second] = halvesOf(members).map((half) => {
      const share = areaOfAll(half) / areaOfAll(members);
      return slice(half, ratio >= 1 ? ratio * share : ratio / share);
    });
    return [ratio >= 1 ? 'vertical' : 'horizontal', first, second];
  };
  const byArea = [...areas.keys()].sort((one, other) => areas[other] - areas[one]);
  return slice(byArea, outline === undefined ? 1 : outline.width / outline.height);
}

function graphAmong(
  graph: Hypergraph,
  members: readonly number[],
  weightOf: (block: number) => number,
): Hypergraph {
  const { cellStart, cellNets, netStart, netCells } = graph;
  const indices = new Map(members.map((block, index) => [block, index]));
  const nets = new Set(
    members.flatMap((block) => [...cellNets.subarray(cellStart[block], cellStart[block + 1])]),
  );
  const builder = new HypergraphBuilder(members.length, nets.size, pinCountOf(graph));
  builder.cellWeights.set(members.map(weightOf));
  for (const net of nets) {
    for (const cell of netCells.subarray(netStart[net], netStart[net + 1])) {
      if (indices.has(cell)) builder.addPin(indices.get(cell)!);
    }
    if (builder.netSize < 2) builder.dropNet();
    else builder.endNet(graph.netWeights[net]);
  }
  return builder.finish();
}
