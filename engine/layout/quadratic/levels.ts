import type { Random } from '../../random';
import { meanWeightOf } from '../half-perimeter';
import { coarsen } from '../partition/coarsen';
import { type Hypergraph, HypergraphBuilder, pinCountOf } from '../partition/hypergraph';
import {
  isMacro,
  movableCellsOf,
  type Placement,
  type PlacementProblem,
  rowsFor,
  sitesFor,
} from '../problem';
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
  let graph = weighedGraph(problem, cells);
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
  const { graph, isFixed } = problem;
  const relative = relativeWeightsOf(problem);
  return levelOf(
    problem,
    graph,
    relative,
    Int32Array.from(isFixed, (_, object) => object),
  );
}

function relativeWeightsOf(problem: PlacementProblem): Float64Array {
  const mean = meanWeightOf(problem);
  return problem.netWeights.map((weight) => weight / mean);
}

/** Only the `cells` are light enough to be clustered. */
function weighedGraph(problem: PlacementProblem, cells: readonly number[]): Hypergraph {
  const { graph } = problem;
  const netWeights = relativeWeightsOf(problem);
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

function levelOf(
  problem: PlacementProblem,
  graph: Hypergraph,
  netWeights: Float64Array,
  clusters: Int32Array,
): Level {
  const moves = new Uint8Array(graph.cellCount);
  for (const cell of movableCellsOf(problem)) moves[clusters[cell]] = 1;
  const order = breadthFirst(graph);
  const count = moves.reduce((sum, each) => sum + each, 0);
  const numbers = new Int32Array(graph.cellCount);
  let [nextMovable, nextFixed] = [0, count];
  for (const cluster of order.cells)
    numbers[cluster] = moves[cluster] ? nextMovable++ : nextFixed++;

  const netStart = new Int32Array(graph.netCount + 1);
  const netNodes = new Int32Array(pinCountOf(graph));
  let pinCount = 0;
  order.nets.forEach((net, index) => {
    for (let pin = graph.netStart[net]; pin < graph.netStart[net + 1]; pin++) {
      netNodes[pinCount++] = numbers[graph.netCells[pin]];
    }
    netStart[index + 1] = pinCount;
  });
  const nodes = clusters.map((cluster) => numbers[cluster]);
  return {
    count,
    x: new Float64Array(graph.cellCount),
    y: new Float64Array(graph.cellCount),
    ...sizesOf(problem, nodes, count),
    netStart,
    netNodes,
    netWeights: netWeights.map((_, index) => netWeights[order.nets[index]]),
    nodes,
  };
}

/** Numbered in this order, what is connected lies close together in memory. */
function breadthFirst(graph: Hypergraph): { cells: number[]; nets: number[] } {
  const { cellCount, netCount, cellStart, cellNets, netStart, netCells } = graph;
  const [cells, nets]: number[][] = [[], []];
  const [hasCell, hasNet] = [new Uint8Array(cellCount), new Uint8Array(netCount)];
  const reach = (cell: number): void => {
    if (hasCell[cell] === 0) cells.push(cell);
    hasCell[cell] = 1;
  };
  for (let index = 0, root = 0; index < cellCount; index++) {
    while (cells.length === index) reach(root++);
    for (let own = cellStart[cells[index]]; own < cellStart[cells[index] + 1]; own++) {
      const net = cellNets[own];
      if (hasNet[net] === 1) continue;
      hasNet[net] = 1;
      nets.push(net);
      for (let pin = netStart[net]; pin < netStart[net + 1]; pin++) reach(netCells[pin]);
    }
  }
  return { cells, nets };
}

/** A cluster of several cells is a square of their area. */
function sizesOf(
  problem: PlacementProblem,
  nodes: Int32Array,
  count: number,
): Pick<Bodies, 'widths' | 'heights'> {
  const { core } = problem;
  const [widths, heights] = [new Float64Array(count), new Float64Array(count)];
  for (const cell of movableCellsOf(problem)) {
    const node = nodes[cell];
    const width = sitesFor(problem.widths[cell], core) * core.siteWidth;
    const height = rowsFor(problem.heights[cell], core) * core.rowHeight;
    const side = Math.sqrt(widths[node] * heights[node] + width * height);
    const isFirst = widths[node] === 0;
    widths[node] = isFirst ? width : side;
    heights[node] = isFirst ? height : side;
  }
  return { widths, heights };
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
