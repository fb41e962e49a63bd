import { NONE } from '../../netlist/circuit';
import type { Random } from '../../random';
import { coarsen } from '../partition/coarsen';
import { type Hypergraph, HypergraphBuilder, pinCountOf } from '../partition/hypergraph';
import { type Placement, type PlacementProblem, rowsFor, sitesFor } from '../problem';
import { isMacro, movableCellsOf } from '../rows/free-space';
import type { Bodies } from './density';

/** Clustering stops at this many nodes. */
const FEWEST_NODES = 100;
/** Each level has at most this share of the nodes of the one below. */
const SHRINKING = 0.3;
/** Clustering weighs nets in whole numbers, of which the mean net has this many. */
const WEIGHT_STEPS = 16;

/**
 * The netlist, or a clustering of it. Its *nodes* are the `count` bodies that move, and after them
 * the pads and fixed cells.
 */
export interface Level extends Bodies {
  readonly netStart: Int32Array;
  readonly netNodes: Int32Array;
  /** Relative to the mean net of the netlist. */
  readonly netWeights: Float64Array;
  /** The node that holds each object of the problem. */
  readonly nodes: Int32Array;
}

/** From the netlist itself to its coarsest clustering. Macros and what is fixed join no cluster. */
export function levelsOf(problem: PlacementProblem, random: Random): Level[] {
  const cells = movableCellsOf(problem).filter((cell) => !isMacro(problem, cell));
  const levels = [netlistLevel(problem)];
  let graph = weighedGraph(problem, levels[0].netWeights, cells);
  let clusters = Int32Array.from(problem.isFixed, (_, object) => object);
  const apart = graph.cellCount - cells.length;
  for (let count = cells.length; count > FEWEST_NODES;) {
    const goal = SHRINKING * count;
    const coarser = coarsen(graph, Math.ceil((1.5 * cells.length) / goal), random);
    if (coarser.graph.cellCount - apart > 0.8 * count) break;
    graph = coarser.graph;
    count = graph.cellCount - apart;
    clusters = clusters.map((cluster) => coarser.clusters[cluster]);
    const weights = Float64Array.from(graph.netWeights.subarray(0, graph.netCount));
    levels.push(
      levelOf(
        problem,
        graph,
        weights.map((weight) => weight / WEIGHT_STEPS),
        clusters,
      ),
    );
  }
  return levels;
}

export function netlistLevel(problem: PlacementProblem): Level {
  const { graph, netWeights, isFixed } = problem;
  const mean = netWeights.reduce((sum, weight) => sum + weight, 0) / graph.netCount || 1;
  const relative = netWeights.map((weight) => weight / mean);
  return levelOf(
    problem,
    graph,
    relative,
    Int32Array.from(isFixed, (_, object) => object),
  );
}

/** Only the `cells` are light enough to be clustered. */
function weighedGraph(
  { graph }: PlacementProblem,
  netWeights: Float64Array,
  cells: readonly number[],
): Hypergraph {
  const builder = new HypergraphBuilder(graph.cellCount, graph.netCount, pinCountOf(graph));
  builder.cellWeights.fill(cells.length);
  for (const cell of cells) builder.cellWeights[cell] = 1;
  for (let net = 0; net < graph.netCount; net++) {
    for (let pin = graph.netStart[net]; pin < graph.netStart[net + 1]; pin++) {
      builder.addPin(graph.netCells[pin]);
    }
    builder.endNet(Math.max(1, Math.round(WEIGHT_STEPS * netWeights[net])));
  }
  return builder.finish();
}

/** A cluster of several cells is a square of their area. */
function levelOf(
  problem: PlacementProblem,
  graph: Hypergraph,
  netWeights: Float64Array,
  clusters: Int32Array,
): Level {
  const { core } = problem;
  const numbers = new Int32Array(graph.cellCount).fill(NONE);
  const widths = new Float64Array(graph.cellCount);
  const heights = new Float64Array(graph.cellCount);
  let count = 0;
  for (const cell of movableCellsOf(problem)) {
    const width = sitesFor(problem.widths[cell], core) * core.siteWidth;
    const height = rowsFor(problem.heights[cell], core) * core.rowHeight;
    const node = numbers[clusters[cell]];
    if (node === NONE) {
      widths[count] = width;
      heights[count] = height;
      numbers[clusters[cell]] = count++;
    } else widths[node] = heights[node] = Math.sqrt(widths[node] * heights[node] + width * height);
  }
  for (let cluster = 0, next = count; cluster < numbers.length; cluster++) {
    if (numbers[cluster] === NONE) numbers[cluster] = next++;
  }
  return {
    count,
    x: new Float64Array(graph.cellCount),
    y: new Float64Array(graph.cellCount),
    widths,
    heights,
    netStart: graph.netStart,
    netNodes: graph.netCells.subarray(0, pinCountOf(graph)).map((cluster) => numbers[cluster]),
    netWeights,
    nodes: clusters.map((cluster) => numbers[cluster]),
  };
}

/** Puts each node where one of its objects is. */
export function takePositions({ nodes, x, y }: Level, placement: Placement): void {
  for (let object = 0; object < nodes.length; object++) {
    x[nodes[object]] = placement.x[object];
    y[nodes[object]] = placement.y[object];
  }
}

/** Puts each object where its node is. */
export function givePositions({ nodes, x, y }: Level, placement: Placement): void {
  for (let object = 0; object < nodes.length; object++) {
    placement.x[object] = x[nodes[object]];
    placement.y[object] = y[nodes[object]];
  }
}
